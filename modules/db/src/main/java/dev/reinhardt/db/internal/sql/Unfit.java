package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.schema.SqlType;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * A stored value that is none of its column's type. It stands in a row's cells in place of one, and is written back as it was found.
 *
 * @param stored a text, a number or bytes, as the database holds it
 * @param problem a sentence that says what it should be
 */
public record Unfit(@Nullable Object stored, String problem) {
    public static Unfit of(@Nullable Object stored, SqlType type) {
        return new Unfit(stored, "It is not a value of the type " + type + ".");
    }

    /** For a value that a converter or constructor has refused. */
    public static Unfit of(@Nullable Object stored, Exception failure) {
        var text = failure instanceof JacksonException json
                ? json.getOriginalMessage()
                : failure instanceof ReinhardtException ? failure.getMessage() : failure.toString();
        return new Unfit(stored, String.valueOf(text).lines().findFirst().orElse(""));
    }

    /** The value as people can be shown it. */
    @Override
    public String toString() {
        return switch (stored) {
            case null -> "NULL";
            case byte[] bytes -> "x'" + HexFormat.of().formatHex(bytes) + "'";
            default -> Values.format(stored);
        };
    }
}
