package dev.reinhardt.migrations.internal.editor;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.Format;
import java.math.BigDecimal;

/** Which changes of a column's type give the same values on every database. */
public final class TypeChanges {
    /** In a model that release 0.1 adopted, this stands for a column that declares no digits, and so may hold more places. */
    private static final SqlType ANY_DECIMAL = SqlType.decimal(38, 10);

    private TypeChanges() {}

    /** Each pair goes both ways, so that a migration can be undone. A value that does not fit stops the migration. */
    public static boolean isPossible(SqlType from, SqlType to) {
        if (from.element() != null || to.element() != null) {
            return from.equals(to);
        }
        if (from.isEncrypted() || to.isEncrypted()) {
            return from.kind() == to.kind();
        }
        return from.kind() == to.kind() || converts(from, to) || converts(to, from);
    }

    private static boolean converts(SqlType from, SqlType to) {
        return switch (to.kind()) {
            case SMALLINT, INTEGER, BIGINT, DECIMAL -> from.isInteger();
            case DOUBLE -> from.isInteger() || from.kind() == SqlType.Kind.DECIMAL;
            case TEXT ->
                from.isInteger()
                        || from.kind() == SqlType.Kind.UUID
                        || from.kind() == SqlType.Kind.DATE
                        || from.kind() == SqlType.Kind.JSON;
            default -> false;
        };
    }

    /** Whether the text is exactly how a value of the type is written. */
    static boolean readsAs(SqlType type, String text) {
        try {
            return type.equals(SqlType.JSON)
                    ? Format.JSON.isValid(text)
                    : Values.format(Values.parse(type, text)).equals(text);
        } catch (ValidationException e) {
            return false;
        }
    }

    /** Whether a column of the type holds this number without rounding it. */
    static boolean keeps(SqlType type, Number number) {
        if (number instanceof Double real && !Double.isFinite(real)) {
            return false;
        }
        var exact = new BigDecimal(number.toString());
        return type.kind() == SqlType.Kind.DOUBLE
                ? BigDecimal.valueOf(exact.doubleValue()).compareTo(exact) == 0
                : exact.stripTrailingZeros().scale() <= type.scale();
    }

    /** Whether the database could round a value without an error. */
    static boolean rounds(SqlType from, SqlType to) {
        if (from.kind() == SqlType.Kind.DOUBLE || to.kind() == SqlType.Kind.DOUBLE) {
            return from.kind() != to.kind()
                    && (from.kind() == SqlType.Kind.DOUBLE
                            || from.kind() == SqlType.Kind.BIGINT
                            || from.size() > 15
                            || from.equals(SqlType.DECIMAL));
        }
        return to.scale() < from.scale() || (from.equals(ANY_DECIMAL) && !to.equals(from));
    }

    /** Whether PostgreSQL leaves the rows as they are. */
    static boolean onlyWidens(SqlType from, SqlType to) {
        return from.kind() == to.kind()
                && from.scale() == to.scale()
                && (to.size() == 0 || (from.size() > 0 && to.size() >= from.size()));
    }
}
