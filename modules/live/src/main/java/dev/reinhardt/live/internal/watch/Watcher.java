package dev.reinhardt.live.internal.watch;

import dev.reinhardt.db.internal.changes.Footprint;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** One job and those who follow it. The lock of its {@link Watchers} guards it. */
final class Watcher<T> {
    private static final Duration FIRST_RETRY = Duration.ofMillis(500);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(8);

    /** One follower, and what it was given last. */
    static final class Follower<T> {
        final Consumer<Outcome<T>> sink;

        /** The number of changes that were known when its own first run began. A result from before that would be a step back. */
        final long since;

        Object mark;

        Follower(Consumer<Outcome<T>> sink, long since, Object mark) {
            this.sink = sink;
            this.since = since;
            this.mark = mark;
        }
    }

    final Job<T> job;
    final Set<Follower<T>> followers = new LinkedHashSet<>(2);
    Footprint read = new Footprint();
    boolean running;
    boolean stale;

    /** When it runs even if nothing was announced, by {@code System.nanoTime}. */
    long due;

    /** The number of changes that were known when its last run began. */
    long answered;

    int failures;

    Watcher(Job<T> job) {
        this.job = job;
    }

    /** Takes the result of a run that began when so many changes were known. */
    void settle(Outcome<T> outcome, Footprint footprint, long began, Duration refresh) {
        failures = outcome.state() == Outcome.State.SETTLED ? 0 : failures + 1;
        if (failures > 0) {
            footprint.addAll(read); // It may have stopped before it read everything.
        }
        read = footprint;
        answered = began;
        long pause = refresh.toNanos();
        if (failures > 0) {
            long longest =
                    outcome.state() == Outcome.State.UNAVAILABLE ? Math.min(pause, LONGEST_RETRY.toNanos()) : pause;
            pause = Math.min(longest, FIRST_RETRY.toNanos() << Math.min(failures - 1, 16));
        }
        due = System.nanoTime() + pause;
        for (var follower : followers) {
            if (follower.since > began) {
                stale = true;
            } else if (outcome.state() != Outcome.State.UNAVAILABLE && !follower.mark.equals(outcome.mark())) {
                follower.mark = outcome.mark();
                follower.sink.accept(outcome);
            }
        }
    }
}
