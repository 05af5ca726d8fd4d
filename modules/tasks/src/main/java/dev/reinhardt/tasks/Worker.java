package dev.reinhardt.tasks;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Carriers;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.OutageLog;
import dev.reinhardt.tasks.internal.state.Step;
import dev.reinhardt.tasks.internal.storage.SqlBackend;
import dev.reinhardt.tasks.internal.worker.Upkeep;
import dev.reinhardt.tasks.internal.worker.WorkLoop;
import dev.reinhardt.tasks.internal.worker.WorkerRow;
import dev.reinhardt.tasks.internal.worker.WorkerRows;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs tasks, each on a virtual thread, until it is closed. It outlasts any outage of its back end. Thread-safe. */
public final class Worker implements AutoCloseable {
    static final int MAX_CONCURRENCY = 10_000;

    /** Its own: the loop, and the upkeep. */
    @Internal
    public static final int THREADS = 2;

    private static final Duration REPORT_EVERY = Duration.ofSeconds(10);
    private final TaskQueue queue;
    private final UUID id = UUID.randomUUID();
    private final String name;
    private final List<String> queues;
    private final int concurrency;
    private final WorkLoop loop;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final List<Thread> threads;
    private final Carriers carriers;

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
        this.loop = new WorkLoop(queue.core, name, this.queues, concurrency);
        // Platform threads, which tasks that never block cannot starve.
        var builder = Thread.ofPlatform()
                .name("tasks-", 1)
                .inheritInheritableThreadLocals(false)
                .daemon();
        this.threads = Stream.<Runnable>of(loop, this::keepUp)
                .map(work -> builder.unstarted(
                        () -> ScopedValue.where(SqlBackend.ON_WORKER, true).run(work)))
                .toList();
        this.carriers = Carriers.watch();
        threads.forEach(Thread::start);
    }

    @Internal
    public static String defaultName() {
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

    /** Starts {@code tasks.drain_timeout} now, where {@link #close} will follow. It goes on claiming until one of the two ends it. */
    @Internal
    public void beginDrain() {
        loop.beginDrain();
    }

    /** Claims no more, and waits for its tasks. Those that outlast {@code tasks.drain_timeout} are interrupted and put back. */
    @Override
    public void close() {
        stopping.countDown();
        loop.stop();
        try (carriers) {
            join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public String toString() {
        return "%s, on %s, %d at a time".formatted(name, String.join(", ", queues), concurrency);
    }

    private void keepUp() {
        var upkeep = new Upkeep(queue.core, loop.slots::holds);
        var reporting = new OutageLog("tasks", "update the list of workers");
        var rows = WorkerRows.objects(queue.core.db);
        var reported = Instant.MIN;
        try {
            for (var pause = Duration.ZERO; !stopping.await(pause.toMillis(), TimeUnit.MILLISECONDS); ) {
                var now = queue.core.transitions.now();
                if (!now.isBefore(reported.plus(REPORT_EVERY))
                        && reporting.attempt(() -> {
                            var used = loop.slots.used();
                            rows.upsert(new WorkerRow(id, name, String.join(",", queues), concurrency, used, now));
                            var longAgo = now.minus(Upkeep.SILENCE.multipliedBy(60));
                            rows.filter(WorkerRows.SEEN.lt(longAgo)).delete();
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
