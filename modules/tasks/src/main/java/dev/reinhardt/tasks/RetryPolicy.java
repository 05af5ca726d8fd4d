package dev.reinhardt.tasks;

import dev.reinhardt.core.Default;
import dev.reinhardt.settings.Description;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** How often a failed task runs again, and after what time. */
public record RetryPolicy(
        @Description("How many attempts may follow the first.") @Default("3") @Min(0)
        int times,

        @Description("How the delay grows. With `none`, a task is not retried.") @Default("exponential")
        Backoff backoff,

        @Description("The delay after the first attempt.") @Default("1s")
        Duration firstDelay,

        @Description("The longest delay.") @Default("1h") Duration maxDelay,

        @Description("What each exponential delay is multiplied by.") @Default("2") @DecimalMin("1")
        double multiplier,

        @Description("The share by which a delay varies at random, either way.")
        @Default("0.1")
        @DecimalMin("0")
        @DecimalMax("1")
        double jitter) {
    /** How the delay grows. */
    public enum Backoff {
        EXPONENTIAL,
        FIXED,
        NONE
    }

    /** The delay after this many failed attempts, or nothing if they were all. */
    public Optional<Duration> delayAfter(int attempts) {
        if (backoff == Backoff.NONE || attempts > times) {
            return Optional.empty();
        }
        double plain = Math.min(
                (double) maxDelay.toMillis(),
                firstDelay.toMillis()
                        * (backoff == Backoff.FIXED ? 1 : Math.pow(multiplier, Math.min(attempts - 1, 100))));
        double varied = plain * (1 + jitter * ThreadLocalRandom.current().nextDouble(-1, 1));
        return Optional.of(Duration.ofMillis(Math.min(maxDelay.toMillis(), Math.round(varied))));
    }
}
