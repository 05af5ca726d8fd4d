package dev.reinhardt.admin.view;

/** A link. One with an empty URL is only text. */
public record Link(String text, String url) {}
