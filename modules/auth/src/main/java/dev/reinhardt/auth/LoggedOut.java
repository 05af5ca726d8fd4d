package dev.reinhardt.auth;

import dev.reinhardt.http.Request;

/** The signal that someone has ended their session. */
public record LoggedOut(Request request, Account account) {}
