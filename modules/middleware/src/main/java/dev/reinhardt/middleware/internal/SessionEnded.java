package dev.reinhardt.middleware.internal;

/** The signal that a session has been cleared or has a new id, as at a logout. It has a digest, which is no use as a credential. */
public record SessionEnded(String identity) {}
