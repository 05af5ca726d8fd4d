package dev.reinhardt.tasks.internal.worker;

import dev.reinhardt.core.internal.OutageLog;
import dev.reinhardt.tasks.TaskState;
import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import dev.reinhardt.tasks.internal.schedule.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;

/** What every worker does beside running tasks. All of it is safe when many do it at once. Not thread-safe. */
public final class Upkeep {
    /** After this long without a report, a worker counts as gone. */
    public static final Duration SILENCE = Duration.ofMinutes(1);

    private static final int BATCH = 500;

    /** Enough for a burst, and few enough that schedules get their turn. */
    private static final int MAX_BATCHES = 40;

    private final QueueCore queue;
    private final Predicate<UUID> runsHere;
    private final List<Scheduler> schedulers;
    private final Map<OutageLog, OutageLog.Work> jobs = new LinkedHashMap<>();
    private final OutageLog dueTasks = new OutageLog("tasks", "look for tasks that are due");
    private Instant leasesHoldUntil = Instant.MIN;

    public Upkeep(QueueCore queue, Predicate<UUID> runsHere) {
        this.queue = queue;
        this.runsHere = runsHere;
        this.schedulers = queue.schedules.stream()
                .map(entry -> new Scheduler(queue, entry))
                .toList();
        for (int i = 0; i < schedulers.size(); i++) {
            jobs.put(
                    new OutageLog(
                            "tasks",
                            "fire the schedule " + queue.schedules.get(i).name()),
                    schedulers.get(i)::fireIfDue);
        }
        // Whatever the back end: it may have been another when the outbox was filled.
        jobs.put(new OutageLog("tasks", "empty the outbox of tasks"), queue.outbox::relayAll);
    }

    /** Gives the time until it should run again. */
    public Duration runOnce() {
        jobs.forEach(OutageLog::attempt);
        if (!dueTasks.attempt(this::attendToDue)) {
            // Nobody could renew a lease either, so all get the time to.
            leasesHoldUntil =
                    queue.transitions.now().plus(queue.settings.lease()).plus(queue.settings.pollInterval());
        }
        var now = queue.transitions.now();
        return Duration.between(
                now,
                schedulers.stream()
                        .map(Scheduler::nextTick)
                        .filter(now::isBefore)
                        .reduce(
                                now.plus(queue.settings.pollInterval()),
                                (one, other) -> one.isBefore(other) ? one : other));
    }

    private void attendToDue() {
        for (int batch = 0, written = BATCH; written > BATCH / 2 && batch < MAX_BATCHES; batch++) {
            var now = queue.transitions.now();
            var changes = new ArrayList<TaskBackend.Change>();
            var expired = new ArrayList<StoredTask>();
            for (var task : queue.backend.due(now, BATCH)) {
                if (task.state().isFinished()) {
                    expired.add(task);
                } else if (task.state() != TaskState.RUNNING) {
                    changes.add(queue.transitions.becomeReady(task));
                } else if (now.isAfter(leasesHoldUntil) && !runsHere.test(task.id())) {
                    changes.add(queue.runner.lost(task));
                }
            }
            written = (changes.isEmpty() ? 0 : queue.backend.replace(changes).size())
                    + (expired.isEmpty() ? 0 : queue.backend.delete(expired).size());
        }
    }
}
