package dev.reinhardt.settings;

/** A fragment, or a record inside one, with rules of its own. They run by themselves when the settings load. */
public interface Validated {
    /** Reports what is wrong, by keys that are relative to this record. */
    void validate(Profile profile, Report report);
}
