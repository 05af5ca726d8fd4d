package dev.reinhardt.tasks;

import dev.reinhardt.core.internal.Deadline;
import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The tasks that one worker holds, from their claim until their outcome is stored. One thread calls all but {@link #holds} and {@link #used}. */
final class Slots {
    /** One attempt. */
    private static final class Attempt {
        final StoredTask task;
        volatile @Nullable Deadline deadline;
        volatile TaskBackend.@Nullable Change outcome;
        volatile boolean stopped;

        /** Its lease has gone to another, or it was cancelled. It takes up its slot until its thread ends. */
        volatile boolean lost;

        Attempt(StoredTask task) {
            this.task = task;
        }

        void stop() {
            stopped = true;
            var running = deadline;
            if (running != null) {
                running.expire();
            }
        }
    }

    private final TaskQueue queue;
    private final Runnable wake;
    private final Set<Attempt> attempts = ConcurrentHashMap.newKeySet();
    private long lastHeartbeat = System.nanoTime();

    Slots(TaskQueue queue, Runnable wake) {
        this.queue = queue;
        this.wake = wake;
    }

    int used() {
        return attempts.size();
    }

    boolean holds(UUID id) {
        return attempts.stream()
                .anyMatch(attempt -> !attempt.lost && attempt.task.id().equals(id));
    }

    /** Two can fail before a lease ends. */
    Duration heartbeatEvery() {
        return queue.settings.lease().dividedBy(4);
    }

    void start(StoredTask task) {
        var attempt = new Attempt(task);
        // An earlier attempt here may not have noticed its loss yet, and one batch cannot have two writes to a task.
        if (task.revision() > 1) {
            attempts.stream()
                    .filter(earlier -> !earlier.lost && earlier.task.id().equals(task.id()))
                    .forEach(Slots::lose);
        }
        attempts.add(attempt);
        Thread.ofVirtual()
                .name("task " + task.name())
                .inheritInheritableThreadLocals(false)
                .start(() -> {
                    TaskBackend.Change outcome = null;
                    try {
                        var deadline = new Deadline();
                        attempt.deadline = deadline;
                        outcome = attempt.stopped ? null : queue.runner.run(task, deadline);
                    } finally {
                        // With no outcome, as when memory ran out, it is tried again like a task whose worker died.
                        attempt.outcome = attempt.stopped
                                        && (outcome == null || outcome.task().error() != null)
                                ? queue.transitions.putBack(task)
                                : outcome == null ? queue.runner.lost(task) : outcome;
                        wake.run();
                    }
                });
    }

    /** Stores the outcomes, and renews the other leases if it is time to. If that fails, the next call does it. */
    void write() {
        long now = System.nanoTime();
        boolean beating = now - lastHeartbeat >= heartbeatEvery().toNanos();
        var finished = new ArrayList<Attempt>();
        var alive = new ArrayList<Attempt>();
        var changes = new ArrayList<TaskBackend.Change>();
        for (var attempt : attempts) {
            var outcome = attempt.outcome;
            if (attempt.lost) {
                if (outcome != null) {
                    attempts.remove(attempt);
                }
            } else if (outcome != null) {
                finished.add(attempt);
                changes.add(outcome);
            } else if (beating) {
                alive.add(attempt);
                changes.add(queue.transitions.heartbeat(attempt.task));
            }
        }
        var made = changes.isEmpty() ? Set.<UUID>of() : queue.backend.replace(changes);
        finished.forEach(attempts::remove);
        Stream.concat(finished.stream(), alive.stream())
                .filter(attempt -> !made.contains(attempt.task.id()))
                .forEach(Slots::lose);
        lastHeartbeat = beating ? now : lastHeartbeat;
    }

    private static void lose(Attempt attempt) {
        LoggerFactory.getLogger(Worker.class)
                .warn(
                        "{} {} was cancelled or has lost its lease, so this attempt does not count",
                        attempt.task.name(),
                        attempt.task.id());
        attempt.lost = true;
        // Cancelling its statement is a round trip, which must not hold up the other leases.
        Thread.ofVirtual().start(attempt::stop);
    }

    void stopAll() {
        attempts.forEach(attempt -> Thread.ofVirtual().start(attempt::stop));
    }

    /** Gives up on the tasks that ignore their interrupt. */
    void abandonAll() {
        attempts.stream()
                .filter(attempt -> attempt.outcome == null)
                .forEach(attempt -> attempt.outcome = queue.transitions.putBack(attempt.task));
    }
}
