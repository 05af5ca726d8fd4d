package dev.reinhardt.db.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads one cell of a result as a value of a type, and never as another value than it is. */
record ValueReader(Dialect dialect) {
    /** A double holds this many digits. What follows them is the noise of binary arithmetic. */
    private static final MathContext DOUBLE_DIGITS = new MathContext(15);

    private static final String OUT_OF_RANGE = "It is too large for the type ";

    /** A value that a query has computed. Throws if it is not of the type. */
    @Nullable
    Object computed(ResultSet row, int index, SqlType type) throws SQLException {
        var value = read(row, index, type, false);
        if (value instanceof Unfit unfit) {
            throw new DatabaseException(
                    unfit.problem().startsWith(OUT_OF_RANGE)
                            ? "A result is too large for its type. Call asLong() on the field first."
                            : "The result's column " + row.getMetaData().getColumnLabel(index) + " cannot be read. "
                                    + unfit.problem(),
                    null);
        }
        return value;
    }

    /** The value of a table's column, which is never rounded, or an {@link Unfit}. */
    @Nullable
    Object stored(ResultSet row, int index, SqlType type) throws SQLException {
        return read(row, index, type, true);
    }

    private @Nullable Object read(ResultSet row, int index, SqlType type, boolean stored) throws SQLException {
        boolean loose = dialect.engine() == Engine.SQLITE;
        try {
            return loose ? ofSqlite(row, index, type, stored) : ofServer(row, index, type, stored);
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException | SQLDataException e) {
            return Unfit.of(loose ? row.getObject(index) : dialect.storedText(row, index), type);
        }
    }

    private @Nullable Object ofServer(ResultSet row, int index, SqlType type, boolean stored) throws SQLException {
        Object value = switch (type.kind()) {
            case TEXT -> text(row.getString(index), type);
            case JSON -> type.element() == null ? row.getString(index) : dialect.readList(row, index, type.element());
            case BOOLEAN ->
                (stored && dialect.engine() == Engine.MYSQL) ? flag(row.getLong(index), true) : row.getBoolean(index);
            case SMALLINT, INTEGER, BIGINT -> integer(dialect.readInteger(row, index), type);
            case DOUBLE -> row.getDouble(index) + 0.0; // Only some databases compute a negative zero.
            case BYTES -> requireNonNullElse(row.getBytes(index), new byte[0]);
            case DECIMAL -> {
                var text = row.getString(index);
                yield text == null ? null : decimal(new BigDecimal(text), type, stored);
            }
            case UUID, DATE, TIME, DATETIME, INSTANT -> dialect.readSpecial(row, index, type.kind());
        };
        return row.wasNull() ? null : value;
    }

    /** SQLite keeps anything in any column, and its driver would read a text as 0. */
    private @Nullable Object ofSqlite(ResultSet row, int index, SqlType type, boolean stored) throws SQLException {
        var held = row.getObject(index);
        if (held == null) {
            return null;
        }
        return switch (type.kind()) {
            case TEXT, JSON ->
                held instanceof String text && text.indexOf('\uFFFD') < 0
                        ? text(text, type)
                        : held instanceof Number ? row.getString(index) : decoded(row.getBytes(index), type);
            case BOOLEAN -> held instanceof String text ? Spellings.parseFlag(text) : flag(whole(held), stored);
            case SMALLINT, INTEGER, BIGINT -> integer(whole(held), type);
            case DOUBLE ->
                (held instanceof Number number
                                ? number.doubleValue()
                                : number(held).doubleValue())
                        + 0.0;
            case BYTES -> held instanceof byte[] bytes ? bytes : requireNonNullElse(row.getBytes(index), new byte[0]);
            case DECIMAL -> {
                var exact = number(held);
                var plain = held instanceof Double ? exact.round(DOUBLE_DIGITS) : exact;
                yield decimal(stored && type.size() == 0 ? exact : plain, type, stored);
            }
            case UUID -> Spellings.parseUuid(held.toString());
            case DATE, TIME, DATETIME, INSTANT -> TimeSpelling.read(held, type.kind());
        };
    }

    private @Nullable Object text(@Nullable String text, SqlType type) {
        try {
            return type.isEncrypted() ? dialect.decrypted(text) : text;
        } catch (DatabaseException e) {
            return Unfit.of(text, e);
        }
    }

    private static Object decoded(byte @Nullable [] bytes, SqlType type) {
        try {
            return bytes == null
                    ? ""
                    : UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return new Unfit(bytes, "It is not UTF-8, and so not a value of the type " + type + ".");
        }
    }

    private static Boolean flag(long number, boolean stored) {
        if (stored && number != 0 && number != 1) {
            throw new IllegalArgumentException();
        }
        return number != 0;
    }

    private static long whole(Object held) {
        return held instanceof Long || held instanceof Integer
                ? ((Number) held).longValue()
                : number(held).longValueExact();
    }

    /** A text with a huge exponent would take minutes to write out. */
    private static BigDecimal number(Object held) {
        var number = new BigDecimal(held.toString());
        if (Math.abs((long) number.scale()) > 20_000) {
            throw new ArithmeticException();
        }
        return number;
    }

    private static Object integer(long value, SqlType type) {
        if (type.kind() == SqlType.Kind.BIGINT) {
            return value;
        }
        if (type.kind() == SqlType.Kind.INTEGER && value == (int) value) {
            return (int) value;
        }
        return value == (short) value ? (Object) (short) value : new Unfit(value, OUT_OF_RANGE + type + ".");
    }

    private static BigDecimal decimal(BigDecimal number, SqlType type, boolean stored) {
        if (type.scale() < 0) {
            return number;
        }
        boolean loses = stored
                && number.scale() > type.scale()
                && number.stripTrailingZeros().scale() > type.scale();
        return type.equals(SqlType.DECIMAL) || loses
                ? Values.shortest(number)
                : number.setScale(type.scale(), RoundingMode.HALF_UP);
    }
}
