package dev.reinhardt.core.errors;

/** What was asked for does not exist. Answers 404, and shows the message. */
public final class NotFoundException extends ReinhardtException {
    public NotFoundException(String message) {
        super(ErrorKind.NOT_FOUND, message);
    }
}
