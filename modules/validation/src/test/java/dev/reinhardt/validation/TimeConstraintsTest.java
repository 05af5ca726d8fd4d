package dev.reinhardt.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.internal.Locality;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.validation.internal.Constraints;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeConstraintsTest {
    private static final Instant NOON = Instant.parse("2025-03-15T12:00:00Z");

    record Dates(
            @Past Instant past,
            @PastOrPresent Instant pastOrPresent,
            @Future LocalDate future,
            @FutureOrPresent LocalDate futureOrPresent) {}

    @ParameterizedTest
    @CsvSource({"-2, future future_or_present", "0, past future", "2, past past_or_present"})
    void eachComparesWithTheProjectsClock(int days, String codes) {
        var time = NOON.plus(Duration.ofDays(days));
        var day = LocalDate.ofInstant(time, ZoneOffset.UTC);
        var dates = new Dates(time, time, day, day);

        var errors = Locality.byClock(
                () -> Clock.fixed(NOON, ZoneOffset.UTC),
                () -> RecordShape.of(Dates.class).members().stream()
                        .flatMap(member -> Constraints.check(Dates.class, member, member.read(dates)).stream())
                        .toList());

        assertThat(errors).map(FieldError::code).containsExactly(codes.split(" ", -1));
    }
}
