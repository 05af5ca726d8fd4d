package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.internal.EnumCodes;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Currency;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a value that belongs to no field is stored: as a column of its class would store it. */
record ValueType<T>(SqlType sqlType, Converter<T, ?> converter) {
    private static final Map<Class<?>, ValueType<?>> CONVERTED = Map.of(
            Float.class,
            new ValueType<>(SqlType.DOUBLE, Converters.ofFloat()),
            Duration.class,
            new ValueType<>(SqlType.BIGINT, Converters.ofDuration()),
            OffsetDateTime.class,
            new ValueType<>(SqlType.INSTANT, Converters.ofOffsetDateTime()),
            ZoneId.class,
            new ValueType<>(SqlType.TEXT, Converters.ofZoneId()),
            Currency.class,
            new ValueType<>(SqlType.TEXT, Converters.ofCurrency()),
            YearMonth.class,
            new ValueType<>(SqlType.DATE, Converters.ofYearMonth()),
            StoredFile.class,
            new ValueType<>(SqlType.TEXT, Converters.ofStoredFile()));

    @SuppressWarnings("unchecked") // It is the value's own class.
    static <T> ValueType<T> of(T value) {
        Class<?> type = switch (requireNonNull(value, "A query was given null. To find NULL, use isNull().")) {
            case Enum<?> constant -> constant.getDeclaringClass();
            case ZoneId _ -> ZoneId.class;
            default -> value.getClass();
        };
        return (ValueType<T>) ofClass(type);
    }

    @SuppressWarnings("unchecked") // Each converter is found by the class of its values.
    static <T> ValueType<T> ofClass(Class<T> given) {
        var type = Conversions.box(given);
        var found = type.isEnum()
                ? new ValueType<>(EnumCodes.of(type).sqlType(), Converters.ofCodes(type))
                : CONVERTED.get(type);
        if (found != null) {
            return new ValueType<>(found.sqlType, new TypedConverter<>(type, (Converter<T, Object>) found.converter));
        }
        var sqlType = Values.typeOf(type)
                .orElseThrow(() -> new ConfigurationException(
                        "Raw SQL cannot carry a %s, and nor can a value that has no field. Use a type that a column takes without @Convert or @JsonColumn, or pass what FIELD.format(value) gives."
                                .formatted(type.getName())));
        return new ValueType<>(sqlType, new TypedConverter<>(type, Converters.<T>none()));
    }

    static boolean isConverted(Class<?> type) {
        return CONVERTED.containsKey(type);
    }

    SqlExpression.Param parameter(T value) {
        return Expr.parameter(sqlType, converter.toColumn(value));
    }

    @SuppressWarnings("unchecked") // A converter is only ever paired with the column type that it takes.
    @Nullable
    T decode(@Nullable Object stored) {
        return stored == null ? null : ((Converter<T, Object>) converter).fromColumn(stored);
    }
}
