package dev.reinhardt.pages;

/** Something that happened to an element. */
public interface Event {
    /** Such as {@code Enter}; empty unless a key was pressed. */
    String key();

    /** Whether Shift, Control, Alt or Meta was held. */
    boolean hasModifier();

    void preventDefault();
}
