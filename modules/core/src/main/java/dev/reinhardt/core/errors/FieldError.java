package dev.reinhardt.core.errors;

import java.util.Map;

/**
 * One fault in one field of some input.
 *
 * @param field the path to the field, such as {@code lines[2].quantity}; empty for the input as a whole
 * @param code a stable name for the kind of fault, such as {@code max_length}
 * @param parameters the limits that the message speaks of, so that it can be reworded or translated
 */
public record FieldError(String field, String code, String message, Map<String, Object> parameters) {
    public FieldError {
        parameters = Map.copyOf(parameters);
    }

    public FieldError(String field, String code, String message) {
        this(field, code, message, Map.of());
    }

    /** The same fault, seen from the object that holds this one's field under {@code parent}. */
    public FieldError under(String parent) {
        var joint = parent.isEmpty() || field.isEmpty() || field.startsWith("[") ? "" : ".";
        return new FieldError(parent + joint + field, code, message, parameters);
    }

    @Override
    public String toString() {
        return field.isEmpty() ? message : field + ": " + message;
    }
}
