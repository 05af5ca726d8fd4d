package dev.reinhardt.http;

import dev.reinhardt.core.internal.Internal;

/** Middleware that answers CORS preflights. On a group or a route, it is given those for that route's method too. */
@Internal
public interface Preflighting extends Middleware {}
