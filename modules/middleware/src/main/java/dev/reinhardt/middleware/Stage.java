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
    REDIRECTS,
    COMPRESSION,
    CONDITIONAL,
    FILES,
    LOCALE,
    PAGE_CACHE,
    SESSION,
    AUTHENTICATION,
    CSRF,
    RATE_LIMIT,
    MESSAGES,
    RESILIENCE,
    FALLBACK
}
