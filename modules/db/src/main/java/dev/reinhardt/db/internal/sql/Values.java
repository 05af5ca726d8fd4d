package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Conversion;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.Validators;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The values of columns: what each type can hold on every database, and how they are written as text. */
public final class Values {
    private static final int MAX_PLACES = 30;
    private static final int MAX_DIGITS = 65;
    private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999999Z");

    private Values() {}

    /** The value as a column keeps it: times to the microsecond, and decimals with the column's scale where that loses nothing. */
    public static Object normalize(SqlType type, Object value) {
        return switch (value) {
            case Instant time -> time.truncatedTo(ChronoUnit.MICROS);
            case LocalDateTime time -> time.truncatedTo(ChronoUnit.MICROS);
            case LocalTime time -> time.truncatedTo(ChronoUnit.MICROS);
            case BigDecimal number
            when fault(type, number).isEmpty() ->
                type.equals(SqlType.DECIMAL)
                        ? shortest(number)
                        : number.setScale(type.scale(), RoundingMode.UNNECESSARY);
            case Double number -> number + 0.0; // Only some databases keep a negative zero.
            default -> value;
        };
    }

    /** Without trailing zeros, and without an exponent. */
    public static BigDecimal shortest(BigDecimal number) {
        var stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }

    /** Why a column of the type cannot hold the value. */
    public static List<FieldError> fault(SqlType type, Object value) {
        if (value instanceof Unfit) {
            return List.of(); // It goes back to where it was found.
        }
        if (type.element() != null) {
            return ListValues.fault(type.element(), (String) value);
        }
        if (value instanceof String text && type.size() > 0 && text.length() > type.size()) {
            var tooLong = Validators.maxLength(type.size()).validate(text);
            if (!tooLong.isEmpty()) {
                return tooLong;
            }
        }
        int digits = type.equals(SqlType.DECIMAL) ? MAX_DIGITS : type.size();
        return value instanceof BigDecimal number
                ? Validators.digits(digits - type.scale(), type.scale()).validate(number)
                : unstorable(value);
    }

    /** Why no column can hold the value. */
    public static List<FieldError> unstorable(Object value) {
        var message = switch (value) {
            case String text when text.indexOf('\0') >= 0 -> "Remove the NUL character.";
            case Double number when !Double.isFinite(number) -> "Use a finite number.";
            case Instant time when time.isBefore(FIRST) || time.isAfter(LAST) -> "Use a year from 1 to 9999.";
            case LocalDate date when date.getYear() < 1 || date.getYear() > 9999 -> "Use a year from 1 to 9999.";
            case LocalDateTime time when time.getYear() < 1 || time.getYear() > 9999 -> "Use a year from 1 to 9999.";
            default -> "";
        };
        return message.isEmpty() ? List.of() : List.of(new FieldError("", "invalid", message));
    }

    /** The reverse of {@link #format}. */
    public static Object parse(SqlType type, String text) {
        if (type.element() != null) {
            return ListValues.write(ListValues.read(type.element(), text));
        }
        var conversion = type.kind() == SqlType.Kind.BYTES
                ? new Conversion<Object>("Base64", given -> Base64.getDecoder().decode(given))
                : Conversions.require(type.kind().javaType());
        Object value = conversion
                .parse(text)
                .orElseThrow(() -> new ValidationException(
                        "", "type", "\"%s\" must be %s.".formatted(Texts.excerpt(text), conversion.expected())));
        var faults = fault(type, value);
        if (!faults.isEmpty()) {
            throw new ValidationException(faults);
        }
        return normalize(type, value);
    }
    /** The reverse of {@link Casts#toText}. */
    public static Object ofCast(SqlType type, String text) {
        return switch (type.kind()) {
            case TEXT, JSON -> text;
            case INSTANT -> Instant.parse(text.replace(' ', 'T') + "Z");
            case DECIMAL -> new BigDecimal(text);
            default -> parse(type, text);
        };
    }

    public static String format(Object value) {
        return switch (value) {
            case byte[] bytes -> Base64.getEncoder().encodeToString(bytes);
            case BigDecimal number -> number.toPlainString();
            default -> value.toString();
        };
    }

    /** The items of a list column's value, as texts. */
    public static List<String> items(String list) {
        return ListValues.read(list, item -> item);
    }

    /** The reverse of {@link #items}. */
    public static String list(SqlType element, List<String> items) {
        return ListValues.write(items.stream().map(item -> parse(element, item)).toList());
    }

    /** The emptiest value of a type, as text. */
    public static String zero(SqlType type) {
        return switch (type.kind()) {
            case TEXT, BYTES -> "";
            case BOOLEAN -> "false";
            case SMALLINT, INTEGER, BIGINT, DOUBLE, DECIMAL -> "0";
            case UUID -> new UUID(0, 0).toString();
            case DATE -> "1970-01-01";
            case TIME -> "00:00";
            case DATETIME -> "1970-01-01T00:00";
            case INSTANT -> Instant.EPOCH.toString();
            case JSON -> type.element() == null ? "null" : "[]";
        };
    }

    /** The type that holds values of a class. A decimal of this type keeps whatever scale it has. */
    public static Optional<SqlType> typeOf(Class<?> type) {
        return Stream.of(SqlType.Kind.values())
                .filter(kind -> kind.javaType() == Conversions.box(type))
                .findFirst()
                .map(kind -> new SqlType(kind, 0, kind == SqlType.Kind.DECIMAL ? -1 : 0));
    }

    /** The type of a computed decimal. */
    public static SqlType decimal(int places) {
        return SqlType.decimal(MAX_DIGITS, Math.min(places, MAX_PLACES));
    }

    /** Throws unless a decimal can have so many places. */
    public static int requirePlaces(int places) {
        if (places < 0 || places > MAX_PLACES) {
            throw new ConfigurationException(
                    "A number can have from 0 to %d places, not %d.".formatted(MAX_PLACES, places));
        }
        return places;
    }

    /** The type that holds the values of all these. */
    public static SqlType common(List<SqlExpression> nodes) {
        var type = nodes.getFirst().type();
        for (var node : nodes) {
            var other = node.type();
            boolean alike = other.kind() == type.kind()
                    && other.isEncrypted() == type.isEncrypted()
                    && Objects.equals(other.element(), type.element());
            if (!alike && !(other.isInteger() && type.isInteger())) {
                throw new ConfigurationException(
                        "%s is stored as %s, and %s as %s, so they cannot be one value. Cast one of them."
                                .formatted(nodes.getFirst().describe(), type, node.describe(), other));
            }
        }
        if (type.element() != null || type.isEncrypted()) {
            return type;
        }
        return type.kind() == SqlType.Kind.DECIMAL
                ? decimal(nodes.stream()
                        .mapToInt(node -> node.type().scale())
                        .max()
                        .orElseThrow())
                : new SqlType(type.kind(), 0, 0);
    }
}
