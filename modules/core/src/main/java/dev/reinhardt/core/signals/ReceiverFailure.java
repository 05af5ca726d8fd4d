package dev.reinhardt.core.signals;

/** What one receiver threw during a robust send. */
public record ReceiverFailure(String receiver, Exception error) {}
