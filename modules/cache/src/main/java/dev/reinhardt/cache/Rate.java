package dev.reinhardt.cache;

import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Durations;
import java.time.Duration;
import java.util.Optional;

/** So many times in a period. As text: {@code 100/m}, {@code 5/15m} or {@code 1000/d}. */
public record Rate(int count, Duration period) {
    public Rate {
        if (count < 1 || period.toMillis() < 1 || period.toDays() > 366) {
            throw new IllegalArgumentException("A rate needs a count of 1 or more, and a period from 1ms to a year.");
        }
    }

    public static Rate parse(String text) {
        var parts = text.strip().split("/", -1);
        var period = parts.length == 2
                ? Conversions.require(Duration.class).parse(parts[1].replaceFirst("^(?=\\D)", "1"))
                : Optional.<Duration>empty();
        return new Rate(
                Conversions.require(Integer.class).parse(parts[0]).orElse(0),
                period.orElseThrow(() -> new IllegalArgumentException("Write a rate like 100/m or 5/15m.")));
    }

    @Override
    public String toString() {
        return count + "/" + Durations.format(period);
    }
}
