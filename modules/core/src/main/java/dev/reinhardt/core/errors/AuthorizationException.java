package dev.reinhardt.core.errors;

/** The client may not do this. Answers 403, and shows the message. */
public final class AuthorizationException extends ReinhardtException {
    public AuthorizationException(String message) {
        super(ErrorKind.AUTHORIZATION, message);
    }
}
