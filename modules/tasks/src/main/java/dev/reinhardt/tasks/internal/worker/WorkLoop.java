package dev.reinhardt.tasks.internal.worker;

import dev.reinhardt.core.internal.OutageLog;
import dev.reinhardt.tasks.backend.TaskBackend;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The thread that makes all of a worker's claims, heartbeats and completions, so those that fall together share a commit. */
public final class WorkLoop implements Runnable {
    /** How long what has ended waits for the tasks that still run, since a commit costs more than that. */
    private static final Duration GATHERING = Duration.ofMillis(1);

    private static final Duration AFTER_FAULT = Duration.ofMillis(250);

    /** How long an interrupted task gets to end. It is short, because a busy task never notices. */
    private static final Duration LAST_CALL = Duration.ofMillis(500);

    public final Slots slots;

    private final QueueCore queue;
    private final String worker;
    private final List<String> queues;
    private final int size;
    private final TaskBackend.Feed feed;
    private final Semaphore wake = new Semaphore(0);
    private volatile boolean stopping;
    private final AtomicReference<@Nullable Long> drainStart = new AtomicReference<>();
    private int turn;

    public WorkLoop(QueueCore queue, String worker, List<String> queues, int size) {
        this.queue = queue;
        this.worker = worker;
        this.queues = queues;
        this.size = size;
        this.slots = new Slots(queue, this::nudge);
        this.feed = queue.backend.feed(queues, size, this::nudge);
    }

    public void beginDrain() {
        drainStart.compareAndSet(null, System.nanoTime());
        nudge();
    }

    public void stop() {
        beginDrain();
        stopping = true;
        nudge();
    }

    private void nudge() {
        if (wake.availablePermits() == 0) {
            wake.release();
        }
    }

    @Override
    public void run() {
        var outage = new OutageLog("tasks", "reach the queue of tasks");
        var writing = new OutageLog("tasks", "store the state of running tasks");
        var rest = Collections.min(List.of(queue.settings.pollInterval(), slots.heartbeatEvery()));
        var retry = GATHERING;
        try (feed) {
            while (!stopping && untilInterrupt().isPositive()) {
                if (outage.attempt(() -> queue.backend.batch(this::writeAndClaim))) {
                    // Another worker's claim locks, for a moment, rows that it then finds taken. No news comes when
                    // that ends.
                    pause(Collections.min(List.of(slots.wasLockedOut() ? retry : rest, untilInterrupt())));
                    retry = slots.wasLockedOut() ? Collections.min(List.of(retry.multipliedBy(2), rest)) : GATHERING;
                    gather();
                } else {
                    writing.attempt(slots::write); // A claim that fails must not cost the running tasks their leases.
                    Thread.sleep(AFTER_FAULT);
                }
            }
            feed.pause();
            drain(outage, untilInterrupt());
            slots.stopAll();
            drain(outage, LAST_CALL);
            slots.abandonAll();
            drain(outage, AFTER_FAULT);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
    /** The last call is a part of the drain time, unless it would take more than half of that. */
    private Duration untilInterrupt() {
        var start = drainStart.get();
        if (start == null) {
            return Duration.ofDays(1);
        }
        var limit = queue.settings.drainTimeout();
        return Collections.max(List.of(limit.minus(LAST_CALL), limit.dividedBy(2)))
                .minusNanos(System.nanoTime() - start);
    }

    private void drain(OutageLog outage, Duration limit) throws InterruptedException {
        for (long start = System.nanoTime(); slots.used() > 0 && System.nanoTime() - start < limit.toNanos(); ) {
            outage.attempt(slots::write);
            if (slots.used() > 0) {
                pause(Duration.ofMillis(50));
            }
        }
    }

    private void pause(Duration limit) throws InterruptedException {
        if (wake.tryAcquire(limit.toNanos(), TimeUnit.NANOSECONDS)) {
            wake.drainPermits();
        }
    }

    private void gather() throws InterruptedException {
        long end = System.nanoTime() + GATHERING.toNanos();
        for (long left = GATHERING.toNanos(); left > 0 && slots.hasRunning(); left = end - System.nanoTime()) {
            pause(Duration.ofNanos(left));
        }
    }

    private void writeAndClaim(java.util.concurrent.Executor afterCommit) {
        int free = size - slots.write(afterCommit);
        for (int asked = 0; asked < queues.size() && free > 0; asked++) {
            turn = (turn + 1) % queues.size();
            var claimed = feed.claim(queues.get(turn), free, queue.transitions.lease(worker, queue.settings.lease()));
            free -= claimed.size();
            afterCommit.execute(() -> claimed.forEach(slots::start));
        }
    }
}
