package dev.reinhardt.core.errors;

import org.jspecify.annotations.Nullable;

/** The request clashes with the present state of the data. Answers 409, and shows the message. */
public class ConflictException extends ReinhardtException {
    public ConflictException(String message) {
        this(message, null);
    }

    public ConflictException(String message, @Nullable Throwable cause) {
        super(ErrorKind.CONFLICT, message, cause);
    }
}
