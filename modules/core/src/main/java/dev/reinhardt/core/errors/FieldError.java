package dev.reinhardt.core.errors;

import dev.reinhardt.core.internal.Texts;
import java.util.Map;

/**
 * One fault in one field of some input.
 *
 * @param field the path to the field, such as {@code lines[2].quantity}; empty for the input as a whole
 * @param code a stable name for the kind of fault, such as {@code max_length}
 * @param template the message with its parameters still in braces, which is what a catalogue translates
 */
public record FieldError(String field, String code, String template, Map<String, Object> parameters) {
    public FieldError {
        parameters = Map.copyOf(parameters);
    }

    public FieldError(String field, String code, String message) {
        this(field, code, message, Map.of());
    }

    public String message() {
        return Texts.fill(template, parameters);
    }

    /** The same fault, seen from the object that holds this one's field under {@code parent}. */
    public FieldError under(String parent) {
        var joint = parent.isEmpty() || field.isEmpty() || field.startsWith("[") ? "" : ".";
        return new FieldError(parent + joint + field, code, template, parameters);
    }

    /** The same fault, at another path. */
    public FieldError at(String path) {
        return new FieldError(path, code, template, parameters);
    }

    @Override
    public String toString() {
        return field.isEmpty() ? message() : field + ": " + message();
    }
}
