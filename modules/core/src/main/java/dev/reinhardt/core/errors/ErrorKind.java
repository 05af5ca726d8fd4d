package dev.reinhardt.core.errors;

import java.util.Locale;

/** What went wrong, and the HTTP status that it answers with. */
public enum ErrorKind {
    BAD_REQUEST(400),
    PARSE(400),
    VALIDATION(400),
    PARAMETER(400),
    MISSING_CONTENT_TYPE(400),
    BODY_ALREADY_CONSUMED(400),
    INVALID_PAGE(400),
    INVALID_CURSOR(400),
    INVALID_LIMIT(400),
    AUTHENTICATION(401),
    AUTHORIZATION(403),
    NOT_FOUND(404),
    TEMPLATE_NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    NOT_ACCEPTABLE(406),
    REQUEST_TIMEOUT(408),
    CONFLICT(409),
    CONTENT_TOO_LARGE(413),
    UNSUPPORTED_MEDIA_TYPE(415),
    TOO_MANY_REQUESTS(429),
    DATABASE(500),
    IMPROPERLY_CONFIGURED(500),
    MISSING_URL_PARAMETER(500),
    INTERNAL(500),
    UNAVAILABLE(503),
    TIMEOUT(504);

    private final int status;

    ErrorKind(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }

    /** The name that problem documents carry, such as {@code not_found}. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
