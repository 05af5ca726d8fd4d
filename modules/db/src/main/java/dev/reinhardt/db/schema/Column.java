package dev.reinhardt.db.schema;

import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A column.
 *
 * @param isGenerated whether a new row gets its key made for it: by the database for an integer, by the ORM for a UUID
 * @param defaultText the value of a row that is inserted without one, as {@code @Default} would give it
 */
public record Column(
        String name,
        SqlType type,
        boolean isNullable,
        boolean isKey,
        boolean isGenerated,
        @Nullable String defaultText) {
    public Column {
        Identifiers.require(name);
    }

    /** A column that needs a value. */
    public static Column of(String name, SqlType type) {
        return new Column(name, type, false, false, false, null);
    }

    public Column nullable() {
        return new Column(name, type, true, isKey, isGenerated, defaultText);
    }

    public Column key() {
        return new Column(name, type, isNullable, true, isGenerated, defaultText);
    }

    public Column generated() {
        return new Column(name, type, isNullable, isKey, true, defaultText);
    }

    public Column withDefault(@Nullable String text) {
        return new Column(name, type, isNullable, isKey, isGenerated, text);
    }

    public Column withName(String name) {
        return new Column(name, type, isNullable, isKey, isGenerated, defaultText);
    }

    /** Whether the database counts this key up by itself. */
    @Internal
    public boolean isSerial() {
        return isGenerated && type.isInteger();
    }
}
