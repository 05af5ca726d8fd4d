package dev.reinhardt.http;

import java.time.Duration;

/** The signal that a response has been sent, or could not be. */
public record RequestFinished(Request request, Response response, Duration duration) {}
