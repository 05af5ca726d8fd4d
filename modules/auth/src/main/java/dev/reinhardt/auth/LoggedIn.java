package dev.reinhardt.auth;

import dev.reinhardt.http.Request;

/** The signal that a session has begun, after every step of its login. */
public record LoggedIn(Request request, Account account) {}
