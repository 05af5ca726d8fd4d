package dev.reinhardt.pages;

/** The result of a server function that returns nothing, and the value of an {@link Address} without one. */
public record Nothing() {}
