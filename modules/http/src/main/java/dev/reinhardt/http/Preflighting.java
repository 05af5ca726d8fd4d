package dev.reinhardt.http;

/** Middleware that answers CORS preflights. On a group or a route, it is given those for that route's method too. */
public interface Preflighting extends Middleware {}
