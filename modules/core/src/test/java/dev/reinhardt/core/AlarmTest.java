package dev.reinhardt.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.core.internal.Alarm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class AlarmTest {
    @Test
    void everyAlarmThatStaysSetRingsAndNoOtherDoes() throws Exception {
        var random = new Random(7);
        var rung = new Semaphore(0);
        try (var late = Alarm.after(java.time.temporal.ChronoUnit.FOREVER.getDuration(), rung::release)) {
            var closed = new ArrayList<Alarm>();
            for (int round = 0; round < 200; round++) {
                int count = 1 + random.nextInt(5);
                for (int i = 0; i < count; i++) {
                    var _ = Alarm.after(Duration.ofNanos(random.nextInt(500_000)), rung::release);
                }
                var alarm = Alarm.after(Duration.ofNanos(random.nextInt(500_000)), () -> {});
                alarm.close();
                if (!alarm.hasRung()) {
                    closed.add(alarm);
                }
                assertThat(rung.tryAcquire(count, 60, TimeUnit.SECONDS)).isTrue();
            }

            assertThat(closed).isNotEmpty().noneMatch(Alarm::hasRung);
            assertThat(late.hasRung()).isFalse();
        }
    }

    @Test
    void closingTakesBackItsOwnInterruptAndNoOther() {
        try (var _ = Alarm.interrupting(Duration.ofMillis(1))) {
            while (!Thread.currentThread().isInterrupted()) {
                Thread.onSpinWait();
            }
        }
        assertThat(Thread.interrupted()).isFalse();

        try (var _ = Alarm.interrupting(Duration.ofHours(1))) {
            Thread.currentThread().interrupt();
        }
        assertThat(Thread.interrupted()).isTrue();
    }
}
