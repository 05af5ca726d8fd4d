package dev.reinhardt.core.errors;

import java.time.Duration;

/** The client has asked too often. Answers 429, with {@code Retry-After}. */
public final class ThrottledException extends ReinhardtException {
    private final long seconds;

    public ThrottledException(Duration retryAfter) {
        this(Math.max(1, Math.ceilDiv(retryAfter.toMillis(), 1000)));
    }

    private ThrottledException(long seconds) {
        super(ErrorKind.TOO_MANY_REQUESTS, "Too many requests. Try again in " + seconds + " s.");
        this.seconds = seconds;
    }

    /** In whole seconds, rounded up. */
    public Duration retryAfter() {
        return Duration.ofSeconds(seconds);
    }
}
