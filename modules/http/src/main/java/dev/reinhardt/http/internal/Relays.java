package dev.reinhardt.http.internal;

/** Marks a route that shows nothing of its own, and only relays requests that each meet their own guards. It needs no login. */
public @interface Relays {}
