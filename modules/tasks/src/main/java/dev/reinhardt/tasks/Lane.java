package dev.reinhardt.tasks;

import dev.reinhardt.settings.Engine;
import dev.reinhardt.tasks.backend.TaskBackend;
import dev.reinhardt.tasks.internal.Trouble;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * A share of a worker's slots. One thread makes all its claims, heartbeats and completions, so those that fall together
 * share a round trip.
 */
final class Lane implements Runnable {
    static final int MOST = 2;

    private static final Duration AFTER_FAULT = Duration.ofMillis(250);

    /** How long an interrupted task, and then the back end, get before the worker leaves the rest to the leases. */
    private static final Duration LAST_CALL = Duration.ofSeconds(5);

    final Slots slots;

    private final TaskQueue queue;
    private final String worker;
    private final List<String> queues;
    private final int size;
    private final TaskBackend.Feed feed;
    private final Semaphore wake = new Semaphore(0);
    private volatile boolean stopping;
    private int turn;

    private Lane(TaskQueue queue, String worker, List<String> queues, int size) {
        this.queue = queue;
        this.worker = worker;
        this.queues = queues;
        this.size = size;
        this.slots = new Slots(queue, this::nudge);
        this.feed = queue.backend.feed(queues, size, this::nudge);
    }

    /** With many slots on a database server, one lane works while the other waits for its statement. */
    static List<Lane> share(TaskQueue queue, String worker, List<String> queues, int concurrency) {
        int lanes = concurrency >= 32 && queue.backend instanceof SqlBackend && queue.db.engine() != Engine.SQLITE
                ? MOST
                : 1;
        return IntStream.range(0, lanes)
                .mapToObj(i -> new Lane(queue, worker, queues, (concurrency + i) / lanes))
                .toList();
    }

    void stop() {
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
        var trouble = new Trouble("reach the queue of tasks");
        var rest = Collections.min(List.of(queue.settings.pollInterval(), slots.heartbeatEvery()));
        try (feed) {
            while (!stopping) {
                if (trouble.attempt(() -> {
                    slots.write();
                    claim();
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

    private void claim() {
        for (int asked = 0; asked < queues.size() && slots.used() < size; asked++) {
            turn = (turn + 1) % queues.size();
            feed.claim(queues.get(turn), size - slots.used(), queue.transitions.lease(worker, queue.settings.lease()))
                    .forEach(slots::start);
        }
    }
}
