package dev.reinhardt.core.inject;

/** How long an injected object lives. */
public enum Lifetime {
    /** One for the project, closed when it stops. */
    SHARED,
    /** One for each request, closed when it ends. */
    REQUEST,
    /** New at each use, closed with the request or project that asked for it. */
    FRESH
}
