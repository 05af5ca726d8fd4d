package dev.reinhardt.core;

/**
 * What a {@link Check} found.
 *
 * @param id a stable name to search for, such as {@code security.no-hsts}
 * @param subject the setting, route or model at fault
 * @param hint how to fix it
 */
public record Problem(Severity severity, String id, String subject, String cause, String hint) {
    /** How much a problem matters. */
    public enum Severity {
        /** Stops the server from starting. */
        ERROR,
        /** Is logged at start. */
        WARNING,
        /** Is fine while developing; only {@code check --deploy} reports it. */
        DEPLOY
    }

    public static Problem error(String id, String subject, String cause, String hint) {
        return new Problem(Severity.ERROR, id, subject, cause, hint);
    }

    public static Problem warning(String id, String subject, String cause, String hint) {
        return new Problem(Severity.WARNING, id, subject, cause, hint);
    }

    public static Problem deploy(String id, String subject, String cause, String hint) {
        return new Problem(Severity.DEPLOY, id, subject, cause, hint);
    }

    @Override
    public String toString() {
        return "%s: %s (%s)\n    %s".formatted(subject, cause, id, hint);
    }
}
