package dev.reinhardt.db.schema;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * The type of a column.
 *
 * @param size the most characters of a text (0 for no limit), or the most digits of a decimal
 * @param scale the digits of a decimal after its point
 * @param element the type of a list's items; the value of such a column is a JSON array
 * @param isEncrypted whether it is a text that the database holds only encrypted
 */
public record SqlType(
        Kind kind, int size, int scale, @Nullable SqlType element, boolean isEncrypted) {

    /** The kinds of value that every database can hold. */
    public enum Kind {
        TEXT(String.class),
        BOOLEAN(Boolean.class),
        SMALLINT(Short.class),
        INTEGER(Integer.class),
        BIGINT(Long.class),
        DOUBLE(Double.class),
        DECIMAL(BigDecimal.class),
        UUID(java.util.UUID.class),
        BYTES(byte[].class),
        DATE(LocalDate.class),
        TIME(LocalTime.class),
        DATETIME(LocalDateTime.class),
        INSTANT(Instant.class),
        JSON(String.class);

        private final Class<?> javaType;

        Kind(Class<?> javaType) {
            this.javaType = javaType;
        }

        /** The class of the values. */
        public Class<?> javaType() {
            return javaType;
        }
    }

    public static final SqlType TEXT = of(Kind.TEXT);
    public static final SqlType BOOLEAN = of(Kind.BOOLEAN);
    public static final SqlType SMALLINT = of(Kind.SMALLINT);
    public static final SqlType INTEGER = of(Kind.INTEGER);
    public static final SqlType BIGINT = of(Kind.BIGINT);
    public static final SqlType DOUBLE = of(Kind.DOUBLE);
    public static final SqlType UUID = of(Kind.UUID);
    public static final SqlType BYTES = of(Kind.BYTES);
    public static final SqlType DATE = of(Kind.DATE);
    public static final SqlType TIME = of(Kind.TIME);
    public static final SqlType DATETIME = of(Kind.DATETIME);
    public static final SqlType INSTANT = of(Kind.INSTANT);
    public static final SqlType JSON = of(Kind.JSON);
    /** A decimal with no fixed digits. It computes with 30 places, and its values have no trailing zeros. */
    public static final SqlType DECIMAL = new SqlType(Kind.DECIMAL, 0, 30);

    public static final SqlType ENCRYPTED = new SqlType(Kind.TEXT, 0, 0, null, true);

    public SqlType(Kind kind, int size, int scale) {
        this(kind, size, scale, null, false);
    }

    /** An array on PostgreSQL, and JSON elsewhere. */
    public static SqlType listOf(SqlType element) {
        return new SqlType(Kind.JSON, 0, 0, element, false);
    }

    public static SqlType text(int maxLength) {
        return new SqlType(Kind.TEXT, maxLength, 0);
    }

    public static SqlType decimal(int digits, int scale) {
        return new SqlType(Kind.DECIMAL, digits, scale);
    }

    private static SqlType of(Kind kind) {
        return new SqlType(kind, 0, 0);
    }

    public boolean isInteger() {
        return kind == Kind.SMALLINT || kind == Kind.INTEGER || kind == Kind.BIGINT;
    }

    /** As it is written in a migration. */
    @Override
    public String toString() {
        if (element != null) {
            return "listOf(" + element + ")";
        }
        if (isEncrypted || equals(DECIMAL)) {
            return isEncrypted ? "ENCRYPTED" : "DECIMAL";
        }
        return kind == Kind.DECIMAL
                ? "decimal(" + size + ", " + scale + ")"
                : size > 0 ? "text(" + size + ")" : kind.name();
    }
}
