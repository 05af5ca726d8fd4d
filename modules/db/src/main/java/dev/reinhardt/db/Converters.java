package dev.reinhardt.db;

import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.internal.json.JsonForms;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.internal.EnumCodes;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.model.StoredAs;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The converters of the types that models can use without naming one. */
public final class Converters {
    private static final class Json {
        // A stored document outlives the fields of its record.
        static final JsonMapper MAPPER = JsonForms.storing()
                .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .build();
    }

    private Converters() {}

    public static <T, S> Converter<T, S> of(Function<T, S> toColumn, Function<S, T> fromColumn) {
        return new Converter<>() {
            @Override
            public S toColumn(T value) {
                return toColumn.apply(value);
            }

            @Override
            public T fromColumn(S stored) {
                return fromColumn.apply(stored);
            }
        };
    }

    /** For a type that a column holds as it is. */
    public static <T> Converter<T, T> none() {
        return of(value -> value, value -> value);
    }

    /** As the constant's name. */
    public static <E extends Enum<E>> Converter<E, String> ofEnum(Class<E> type) {
        return of(Enum::name, name -> type.cast(constant(type, name)));
    }

    /** As the text or integer of the constant's {@link StoredAs}, or else its name. */
    public static <E> Converter<E, Object> ofCodes(Class<E> type) {
        return of(
                constant -> EnumCodes.of(type).code((Enum<?>) constant),
                code -> type.cast(EnumCodes.of(type).constant(code)));
    }

    /** For a decimal with no fixed digits: it has no trailing zeros, even after a computation. */
    public static Converter<BigDecimal, BigDecimal> ofAnyDecimal() {
        return of(number -> number, Values::shortest);
    }

    /** As its three letters. */
    public static Converter<Currency, String> ofCurrency() {
        return of(Currency::getCurrencyCode, Currency::getInstance);
    }

    /** As a double, which holds every float exactly. */
    public static Converter<Float, Double> ofFloat() {
        return of(Float::doubleValue, Double::floatValue);
    }

    /** As a count of microseconds. */
    public static Converter<Duration, Long> ofDuration() {
        return of(
                duration -> duration.dividedBy(ChronoUnit.MICROS.getDuration()),
                micros -> Duration.of(micros, ChronoUnit.MICROS));
    }

    /** As an instant: it reads back in UTC. */
    public static Converter<OffsetDateTime, Instant> ofOffsetDateTime() {
        return of(OffsetDateTime::toInstant, time -> time.atOffset(ZoneOffset.UTC));
    }

    public static Converter<ZoneId, String> ofZoneId() {
        return of(ZoneId::getId, ZoneId::of);
    }

    /** As its first day. */
    public static Converter<YearMonth, LocalDate> ofYearMonth() {
        return of(month -> month.atDay(1), YearMonth::from);
    }

    /** As its name in the storage. */
    public static Converter<StoredFile, String> ofStoredFile() {
        return of(StoredFile::name, StoredFile::new);
    }

    public static <T> Converter<T, String> ofJson(Key<T> type) {
        return of(Converters::toJson, text -> Json.MAPPER.readValue(text, Json.MAPPER.constructType(type.type())));
    }

    static String toJson(@Nullable Object value) {
        return Json.MAPPER.writeValueAsString(value);
    }

    private static Object constant(Class<?> type, String name) {
        for (var constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name)) {
                return constant;
            }
        }
        throw EnumCodes.unknown(type, name);
    }
}
