package dev.reinhardt.core.errors;

/** The request makes no sense. Answers 400, and shows the message. */
public final class BadRequestException extends ReinhardtException {
    public BadRequestException(String message) {
        super(ErrorKind.BAD_REQUEST, message);
    }
}
