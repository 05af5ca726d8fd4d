package dev.reinhardt.core;

/** Markup that is safe to send as it is: a rendered template, escaped text, or what a programmer vouches for. */
@FunctionalInterface
public interface Html {
    /** The markup. */
    String render();

    /** Markup that shows the text exactly. */
    static Html text(String text) {
        return () -> Escape.html(text);
    }

    /** Markup that the caller vouches for. Never pass a user's text here. */
    static Html trusted(String markup) {
        return () -> markup;
    }
}
