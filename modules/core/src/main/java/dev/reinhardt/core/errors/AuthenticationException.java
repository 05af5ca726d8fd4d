package dev.reinhardt.core.errors;

/** The client has not proved who it is. Answers 401, and shows the message. */
public final class AuthenticationException extends ReinhardtException {
    public AuthenticationException(String message) {
        super(ErrorKind.AUTHENTICATION, message);
    }
}
