package dev.reinhardt.middleware;

/** The places in the standard stack, the outermost first. */
public enum Stage {
    PROBES,
    REQUEST_ID,
    LOGGING,
    TRACING,
    METRICS,
    SECURITY,
    CORS,
    NOTICES,
    COMPRESSION,
    CONDITIONAL,
    FILES,
    LOCALE,
    REDIRECTS,
    PAGE_CACHE,
    SESSION,
    AUTHENTICATION,
    CSRF,
    RATE_LIMIT,
    MESSAGES,
    RESILIENCE,
    FALLBACK
}
