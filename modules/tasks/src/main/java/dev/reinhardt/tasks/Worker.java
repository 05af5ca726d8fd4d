package dev.reinhardt.tasks;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.tasks.backend.TaskBackend;
import dev.reinhardt.tasks.internal.Trouble;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs tasks, each on a virtual thread, until it is closed. It outlasts any outage of its back end. Thread-safe.
 *
 * <p>One thread makes all its claims, heartbeats and completions, so those that fall together share a round trip. It is
 * a platform thread, which tasks that never block cannot starve.
 */
public final class Worker implements AutoCloseable {
    static final int MAX_CONCURRENCY = 10_000;

    private static final Duration REPORT_EVERY = Duration.ofSeconds(10);
    private static final Duration AFTER_FAULT = Duration.ofMillis(250);

    /** How long an interrupted task, and then the back end, get before the worker leaves the rest to the leases. */
    private static final Duration LAST_CALL = Duration.ofSeconds(5);

    private final TaskQueue queue;
    private final UUID id = UUID.randomUUID();
    private final String name;
    private final List<String> queues;
    private final int concurrency;
    private final Slots slots;
    private final Semaphore wake = new Semaphore(0);
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final List<Thread> threads;
    private int turn;

    Worker(TaskQueue queue, String name, List<String> queues, int concurrency) {
        if (concurrency < 1 || concurrency > MAX_CONCURRENCY || queues.isEmpty() || !name.matches("\\P{C}{1,200}")) {
            throw new ConfigurationException(
                    "A worker needs a queue, a name of up to 200 characters, and a concurrency from 1 to "
                            + MAX_CONCURRENCY + ".");
        }
        this.queue = queue;
        this.name = name;
        this.queues = queues.stream().map(Step::requireName).distinct().toList();
        this.concurrency = concurrency;
        this.slots = new Slots(queue, this::nudge);
        var feed = queue.backend.feed(this.queues, concurrency, this::nudge);
        var builder = Thread.ofPlatform()
                .name("tasks-", 1)
                .inheritInheritableThreadLocals(false)
                .daemon();
        this.threads = Stream.<Runnable>of(() -> coordinate(feed), this::keepUp)
                .map(work -> builder.unstarted(
                        () -> ScopedValue.where(SqlBackend.ON_WORKER, true).run(work)))
                .toList();
        threads.forEach(Thread::start);
    }

    static String defaultName() {
        try {
            return InetAddress.getLocalHost().getHostName() + ":"
                    + ProcessHandle.current().pid();
        } catch (UnknownHostException e) {
            return "worker:" + ProcessHandle.current().pid();
        }
    }

    /** Waits until it has been closed. */
    public void join() throws InterruptedException {
        for (var thread : threads) {
            thread.join();
        }
    }

    /** Claims no more, and waits for its tasks. Those that outlast {@code tasks.drain_timeout} are interrupted and put back. */
    @Override
    public void close() {
        stopping.countDown();
        nudge();
        try {
            join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public String toString() {
        return "%s, on %s, %d at a time".formatted(name, String.join(", ", queues), concurrency);
    }

    private void nudge() {
        if (wake.availablePermits() == 0) {
            wake.release();
        }
    }

    private void coordinate(TaskBackend.Feed feed) {
        var trouble = new Trouble("reach the queue of tasks");
        var rest = Collections.min(List.of(queue.settings.pollInterval(), slots.heartbeatEvery()));
        try (feed) {
            while (stopping.getCount() > 0) {
                if (trouble.attempt(() -> {
                    slots.write();
                    claim(feed);
                })) {
                    pause(rest);
                } else {
                    Thread.sleep(AFTER_FAULT);
                }
            }
            feed.pause();
            drain(trouble, queue.settings.drainTimeout());
            slots.stopAll();
            drain(trouble, LAST_CALL);
            slots.abandonAll();
            drain(trouble, AFTER_FAULT);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void drain(Trouble trouble, Duration limit) throws InterruptedException {
        for (long start = System.nanoTime(); slots.used() > 0 && System.nanoTime() - start < limit.toNanos(); ) {
            trouble.attempt(slots::write);
            if (slots.used() > 0) {
                pause(Duration.ofMillis(50));
            }
        }
    }

    private void pause(Duration limit) throws InterruptedException {
        if (wake.tryAcquire(limit.toMillis(), TimeUnit.MILLISECONDS)) {
            wake.drainPermits();
        }
    }

    private void claim(TaskBackend.Feed feed) {
        for (int asked = 0; asked < queues.size() && slots.used() < concurrency; asked++) {
            turn = (turn + 1) % queues.size();
            feed.claim(
                            queues.get(turn),
                            concurrency - slots.used(),
                            queue.transitions.lease(name, queue.settings.lease()))
                    .forEach(slots::start);
        }
    }

    private void keepUp() {
        var upkeep = new Upkeep(queue, slots::holds);
        var reporting = new Trouble("update the list of workers");
        var rows = WorkerRows.objects(queue.db);
        var reported = Instant.MIN;
        try {
            for (var pause = Duration.ZERO; !stopping.await(pause.toMillis(), TimeUnit.MILLISECONDS); ) {
                var now = queue.transitions.now();
                if (!now.isBefore(reported.plus(REPORT_EVERY))
                        && reporting.attempt(() -> {
                            rows.upsert(
                                    new WorkerRow(id, name, String.join(",", queues), concurrency, slots.used(), now));
                            rows.filter(WorkerRows.SEEN.lt(now.minus(Upkeep.SILENCE.multipliedBy(60))))
                                    .delete();
                        })) {
                    reported = now;
                }
                pause = Collections.min(List.of(upkeep.runOnce(), REPORT_EVERY));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        reporting.attempt(() -> rows.filter(WorkerRows.ID.eq(id)).delete());
    }
}
