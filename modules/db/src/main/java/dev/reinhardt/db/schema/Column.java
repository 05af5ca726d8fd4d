package dev.reinhardt.db.schema;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.internal.sql.SqlText;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A column.
 *
 * @param isGenerated whether a new row gets its key made for it: by the database for an integer, by the ORM for a UUID
 * @param defaultText the value of a row that is inserted without one, as {@code @Default} would give it
 * @param defaultSql the SQL that computes the value of a row that is inserted without one
 * @param computedSql the SQL from which the database always computes it
 * @param constants those of its enum, each as {@code NAME} or {@code NAME=code}, sorted; empty if it has none, or they are not known
 * @param nativeForm how the database that it was adopted from holds it
 */
public record Column(
        String name,
        SqlType type,
        boolean isNullable,
        boolean isKey,
        boolean isGenerated,
        @Nullable String defaultText,
        @Nullable String defaultSql,
        @Nullable String computedSql,
        List<String> constants,
        @Nullable NativeForm nativeForm) {
    /** So many characters at the start of a {@link #digest} depend only on the row's first column. */
    @Internal
    public static final int DIGEST_OF_FIRST = 12;

    private static final String DIGEST = "*";

    public Column {
        Identifiers.requireQuotable(name);
        constants = constants.isEmpty() ? List.of() : List.copyOf(new TreeSet<>(constants));
        if ((defaultText != null && defaultSql != null)
                || (computedSql != null && (defaultText != null || defaultSql != null))) {
            throw new ConfigurationException(
                    "The column %s can have only one of a default, a default in SQL and a computation."
                            .formatted(name));
        }
    }

    public Column(
            String name,
            SqlType type,
            boolean isNullable,
            boolean isKey,
            boolean isGenerated,
            @Nullable String defaultText) {
        this(name, type, isNullable, isKey, isGenerated, defaultText, null, null, List.of(), null);
    }

    /** A column that needs a value. */
    public static Column of(String name, SqlType type) {
        return new Column(name, type, false, false, false, null);
    }

    public Column nullable() {
        return new Column(
                name, type, true, isKey, isGenerated, defaultText, defaultSql, computedSql, constants, nativeForm);
    }

    public Column key() {
        return new Column(
                name, type, isNullable, true, isGenerated, defaultText, defaultSql, computedSql, constants, nativeForm);
    }

    public Column generated() {
        return new Column(
                name, type, isNullable, isKey, true, defaultText, defaultSql, computedSql, constants, nativeForm);
    }

    public Column withDefault(@Nullable String text) {
        return new Column(
                name, type, isNullable, isKey, isGenerated, text, defaultSql, computedSql, constants, nativeForm);
    }

    public Column withDefaultSql(@Nullable String sql) {
        return new Column(
                name, type, isNullable, isKey, isGenerated, defaultText, sql, computedSql, constants, nativeForm);
    }

    /** A generated column, which is stored. */
    public Column computedAs(String sql) {
        return new Column(
                name, type, isNullable, isKey, isGenerated, defaultText, defaultSql, sql, constants, nativeForm);
    }

    /** Each is {@code NAME}, or {@code NAME=code} where the column holds a code. */
    public Column withConstants(String... names) {
        return new Column(
                name,
                type,
                isNullable,
                isKey,
                isGenerated,
                defaultText,
                defaultSql,
                computedSql,
                List.of(names),
                nativeForm);
    }

    public Column withName(String name) {
        return new Column(
                name,
                type,
                isNullable,
                isKey,
                isGenerated,
                defaultText,
                defaultSql,
                computedSql,
                constants,
                nativeForm);
    }

    public Column withType(SqlType type) {
        return new Column(
                name,
                type,
                isNullable,
                isKey,
                isGenerated,
                defaultText,
                defaultSql,
                computedSql,
                constants,
                nativeForm);
    }

    /** Declares and spells it in another way on one kind of database: see {@link NativeForm}. */
    public Column storedOn(Engine engine, String nativeType, String spelling, String definition) {
        return withNativeForm(new NativeForm(engine, nativeType, spelling, definition));
    }

    /** The key of a table that has none. It is not stored: queries compute it from the row's values. */
    public Column digest() {
        return computedAs(DIGEST);
    }

    @Internal
    public Column withNativeForm(@Nullable NativeForm form) {
        return new Column(
                name, type, isNullable, isKey, isGenerated, defaultText, defaultSql, computedSql, constants, form);
    }

    /** Its native form, if that is for this kind of database. */
    @Internal
    public @Nullable NativeForm formOn(Engine engine) {
        return nativeForm != null && nativeForm.engine() == engine ? nativeForm : null;
    }

    @Internal
    public boolean isDigest() {
        return DIGEST.equals(computedSql);
    }

    /** Whether the database counts this key up by itself. */
    @Internal
    public boolean isSerial() {
        return isGenerated && type.isInteger();
    }

    /** Whether a row can be inserted without a value for it. */
    @Internal
    public boolean fillsItself() {
        return isNullable || defaultText != null || defaultSql != null || computedSql != null;
    }

    /** What the column holds for each constant's name. */
    @Internal
    public NavigableMap<String, String> codes() {
        var codes = new TreeMap<String, String>();
        for (var constant : constants) {
            int equals = constant.indexOf('=');
            codes.put(equals < 0 ? constant : constant.substring(0, equals), constant.substring(equals + 1));
        }
        return codes;
    }

    /** Whether its SQL, if it is computed, names another column. */
    @Internal
    public boolean isComputedFrom(String other) {
        return computedSql != null && SqlText.mentions(computedSql, other);
    }
}
