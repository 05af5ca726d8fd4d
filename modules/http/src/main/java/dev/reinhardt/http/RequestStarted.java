package dev.reinhardt.http;

/** The signal that a request is about to enter the middleware. */
public record RequestStarted(Request request) {}
