package dev.reinhardt.live.internal.watch;

import dev.reinhardt.core.internal.Deadline;
import dev.reinhardt.db.internal.changes.Footprint;
import dev.reinhardt.db.internal.changes.LiveTables;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.db.internal.changes.SharedReads;
import dev.reinhardt.live.internal.bus.Bus;
import dev.reinhardt.live.internal.bus.Quota;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs each live query of this process again once a change may have affected it. That happens in rounds: a round takes all the changes since the
 * last one, and its runs share the results of equal statements. Thread-safe.
 */
public final class Watchers implements Bus.Receiver, AutoCloseable {
    private static final int PARALLEL_RUNS = 64;

    /** Of the latest changes, for the runs that were under way when they came. A run that is further behind is repeated. */
    private static final int REMEMBERED = 1000;

    private static final Duration LONGEST_RUN = Duration.ofSeconds(30);
    private static final Duration LONGEST_SLEEP = Duration.ofMillis(250);
    private static final ThreadFactory THREADS = Thread.ofVirtual()
            .name("live-query")
            .inheritInheritableThreadLocals(false)
            .factory();

    private final Bus bus;
    private final LiveTables tables;
    private final Duration window;
    private final Duration refresh;
    private final Quota quota;
    private final Semaphore runners = new Semaphore(PARALLEL_RUNS);
    private final Map<Job<?>, Watcher<?>> watchers = new HashMap<>();
    private final Deque<Footprint> recent = new ArrayDeque<>();
    private Footprint pending = new Footprint();
    private long changes;
    private boolean hasNews;
    private @Nullable Thread rounds;
    private boolean closed;

    public Watchers(Bus bus, LiveTables tables, Duration window, Duration refresh, int most) {
        this.bus = bus;
        this.tables = tables;
        this.window = window;
        this.refresh = refresh;
        this.quota = new Quota(most, "live queries");
    }

    /**
     * Runs the job on this thread, and gives the sink its outcome. After that the sink gets each outcome that differs, and must not block. The caller
     * closes the result.
     */
    public <T> Following follow(Job<T> job, Consumer<Outcome<T>> sink) {
        bus.listen();
        quota.take();
        try {
            long began = known();
            var observation = new Observation(tables, new SharedReads());
            var first = observation.run(() -> job.run(observation, false));
            return attach(job, new Watcher.Follower<>(sink, began, first.mark()), first, observation.footprint());
        } catch (RuntimeException | Error e) {
            quota.giveBack();
            throw e;
        }
    }

    private synchronized long known() {
        return changes;
    }

    @SuppressWarnings("unchecked") // Each is stored under its own job.
    private synchronized <T> Following attach(
            Job<T> job, Watcher.Follower<T> follower, Outcome<T> first, Footprint read) {
        var watcher = (Watcher<T>) watchers.computeIfAbsent(job, _ -> new Watcher<>(job));
        if (watcher.followers.isEmpty()) {
            watcher.settle(first, read, follower.since, refresh);
        } else {
            watcher.read.addAll(read);
            watcher.stale |= !watcher.followers.iterator().next().mark.equals(first.mark());
        }
        watcher.followers.add(follower);
        follower.sink.accept(first);
        recheck(watcher, follower.since);
        if (rounds == null && !closed) {
            rounds = THREADS.newThread(this::runRounds);
            rounds.start();
        }
        return new Following() {
            @Override
            public void close() {
                detach(watcher, follower);
            }

            @Override
            public BooleanSupplier caughtUp() {
                long asOf = known();
                return () -> isCurrent(watcher, asOf);
            }
        };
    }

    private synchronized boolean isCurrent(Watcher<?> watcher, long asOf) {
        return watcher.failures == 0
                && (watcher.answered >= asOf
                        || !(watcher.stale || watcher.running || watcher.read.mayOverlap(pending)));
    }

    /** Throws the 503 that {@link #follow} would, while a response can still say so. */
    public void requireRoom(int more) {
        quota.requireRoom(more);
    }

    private synchronized <T> void detach(Watcher<T> watcher, Watcher.Follower<T> follower) {
        if (watcher.followers.remove(follower)) {
            quota.giveBack();
        }
        if (watcher.followers.isEmpty()) {
            watchers.remove(watcher.job, watcher);
        }
    }

    /** What a run reads is known only when it has ended, so the changes that came meanwhile are looked at then. */
    private void recheck(Watcher<?> watcher, long began) {
        long since = changes - began;
        watcher.stale |= since > recent.size() || recent.stream().limit(since).anyMatch(watcher.read::mayOverlap);
        if (watcher.stale) {
            wake();
        }
    }

    @Override
    public synchronized void changed(Footprint written) {
        changes++;
        recent.addFirst(written);
        if (recent.size() > REMEMBERED) {
            recent.removeLast();
        }
        if (rounds != null) {
            pending.addAll(written);
            wake();
        }
    }

    @Override
    public synchronized void changedAnything() {
        changes++;
        recent.clear();
        watchers.values().forEach(watcher -> watcher.stale = true);
        wake();
    }

    @Override
    public void missed() {
        changedAnything();
    }

    private void wake() {
        hasNews = true;
        notifyAll();
    }

    private record Round(List<Watcher<?>> watchers, long began) {}

    private synchronized Round nextRound() throws InterruptedException {
        long end = System.nanoTime() + LONGEST_SLEEP.toNanos();
        while (!hasNews && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
        long now = System.nanoTime();
        var chosen = new ArrayList<Watcher<?>>();
        for (var watcher : watchers.values()) {
            if (!watcher.running && (watcher.stale || now - watcher.due >= 0 || watcher.read.mayOverlap(pending))) {
                watcher.stale = false;
                watcher.running = true;
                chosen.add(watcher);
            }
        }
        pending = new Footprint();
        hasNews = false;
        return new Round(chosen, changes);
    }

    private void runRounds() {
        try {
            while (true) {
                var round = nextRound();
                long start = System.nanoTime();
                var shared = new SharedReads();
                for (var watcher : round.watchers) {
                    runners.acquire();
                    THREADS.newThread(() -> run(watcher, round.began, shared)).start();
                }
                if (!round.watchers.isEmpty()) {
                    Thread.sleep(window.minusNanos(System.nanoTime() - start));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private <T> void run(Watcher<T> watcher, long began, SharedReads shared) {
        var observation = new Observation(tables, shared);
        Outcome<T> outcome = null;
        try {
            outcome = new Deadline().run(LONGEST_RUN, () -> observation.run(() -> watcher.job.run(observation, true)));
        } finally {
            runners.release();
            finish(watcher, outcome, observation.footprint(), began);
        }
    }

    /** There is no outcome after an {@code Error}. */
    private synchronized <T> void finish(Watcher<T> watcher, @Nullable Outcome<T> outcome, Footprint read, long began) {
        watcher.running = false;
        if (outcome == null) {
            watcher.due = System.nanoTime() + refresh.toNanos();
        } else {
            watcher.settle(outcome, read, began, refresh);
        }
        recheck(watcher, began);
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (rounds != null) {
            rounds.interrupt();
        }
    }
}
