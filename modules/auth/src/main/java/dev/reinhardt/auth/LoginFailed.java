package dev.reinhardt.auth;

import dev.reinhardt.http.Request;

/**
 * The signal that a password or a code was wrong, or that a step refused a login.
 *
 * @param username as it was typed. It may be no account's, and people do type their passwords there by mistake
 * @param step {@code password}, or the name of a {@link LoginStep}
 */
public record LoginFailed(Request request, String username, String step) {}
