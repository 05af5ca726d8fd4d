package dev.reinhardt.tasks;

import dev.reinhardt.core.errors.ConfigurationException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;

/** Fires ticks. Whichever process moves a schedule's row enqueues its task, in the same transaction. Not thread-safe. */
final class Scheduler {
    /** A schedule, and the task for each of its ticks. */
    record Entry(String name, Schedule schedule, Function<Instant, TaskCall<?>> call) {}

    private final TaskQueue queue;
    private final Entry entry;

    /** Until then there is no need to ask the database. */
    private Instant nextTick = Instant.MIN;

    Scheduler(TaskQueue queue, Entry entry) {
        this.queue = queue;
        this.entry = entry;
    }

    Instant nextTick() {
        return nextTick;
    }

    void fireIfDue() {
        var now = queue.transitions.now();
        if (now.isBefore(nextTick)) {
            return;
        }
        var rows = ScheduleRows.objects(queue.db);
        var reached =
                rows.getOrCreate(new ScheduleRow(entry.name, now, null)).row().reached();
        var tick = after(reached);
        if (tick.isAfter(now)) {
            nextTick = tick;
            return;
        }
        // Missed ticks make one task between them.
        var next = after(tick).isAfter(now) ? tick : now;
        queue.db.transaction(() -> {
            if (rows.filter(ScheduleRows.NAME.eq(entry.name), ScheduleRows.REACHED.eq(reached))
                            .update(ScheduleRows.REACHED.set(next), ScheduleRows.LAST_TICK.set(tick))
                    > 0) {
                queue.store(List.of(queue.created(TaskIds.ofTick(entry.name, tick), entry.call.apply(tick))));
            }
        });
        nextTick = after(next);
    }

    private Instant after(Instant time) {
        var tick = entry.schedule
                .next(time)
                .map(given -> given.plusNanos(999_999).truncatedTo(ChronoUnit.MILLIS))
                .orElse(Instant.MAX);
        if (!tick.isAfter(time)) {
            throw new ConfigurationException(
                    "The schedule " + entry.name + " gave a tick that is not after the time it was asked about.");
        }
        return tick;
    }
}
