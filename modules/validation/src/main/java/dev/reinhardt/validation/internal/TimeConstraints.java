package dev.reinhardt.validation.internal;

import dev.reinhardt.core.internal.Locality;
import dev.reinhardt.validation.Validator;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Set;

/** {@code @Past}, {@code @Future} and their kin. A day or month is the present for as long as it lasts in the visitor's zone. */
final class TimeConstraints {
    static final Set<Class<?>> TYPES = Set.of(
            Instant.class,
            OffsetDateTime.class,
            ZonedDateTime.class,
            LocalDateTime.class,
            LocalDate.class,
            LocalTime.class,
            YearMonth.class,
            Year.class);

    private TimeConstraints() {}

    static Validator<Object> past(boolean orPresent) {
        return orPresent
                ? Validator.of(value -> sinceNow(value) <= 0, "past_or_present", "This must not be in the future.")
                : Validator.of(value -> sinceNow(value) < 0, "past", "This must be in the past.");
    }

    static Validator<Object> future(boolean orPresent) {
        return orPresent
                ? Validator.of(value -> sinceNow(value) >= 0, "future_or_present", "This must not be in the past.")
                : Validator.of(value -> sinceNow(value) > 0, "future", "This must be in the future.");
    }

    private static int sinceNow(Object value) {
        var now = Locality.now();
        return switch (value) {
            case LocalDateTime time -> time.compareTo(now.toLocalDateTime());
            case LocalDate date -> date.compareTo(now.toLocalDate());
            case LocalTime time -> time.compareTo(now.toLocalTime());
            case YearMonth month -> month.compareTo(YearMonth.from(now));
            case Year year -> year.compareTo(Year.from(now));
            default -> Instant.from((java.time.temporal.TemporalAccessor) value).compareTo(now.toInstant());
        };
    }
}
