package dev.reinhardt.http;

/** The signal that a handler or middleware threw something which answers with a 5xx status. */
public record RequestFailed(Request request, Throwable error) {}
