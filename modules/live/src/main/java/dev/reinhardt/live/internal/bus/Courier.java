package dev.reinhardt.live.internal.bus;

import dev.reinhardt.core.internal.OutageLog;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sends the notices that could not go with their transaction, in order, on a thread of its own. If one is lost, all processes are told so as
 * soon as the broker is back. Thread-safe.
 */
final class Courier implements AutoCloseable {
    private static final int MAX_WAITING = 10_000;
    private static final Duration RETRY = Duration.ofMillis(250);
    private static final Duration LAST_CHANCE = Duration.ofSeconds(5);

    private final Broker broker;
    private final OutageLog outage = new OutageLog("live", "tell the other processes of a change");
    private final Deque<String> waiting = new ArrayDeque<>();
    private @Nullable Thread thread;
    private boolean closed;

    Courier(Broker broker) {
        this.broker = broker;
    }

    synchronized void add(String notice) {
        if (waiting.size() == MAX_WAITING) {
            giveUp();
        }
        waiting.add(notice);
        if (thread == null) {
            thread = Thread.ofVirtual()
                    .name("live-courier")
                    .inheritInheritableThreadLocals(false)
                    .start(this::run);
        }
        notifyAll();
    }

    private synchronized void giveUp() {
        waiting.clear();
        waiting.add(Notices.MISSED);
    }

    private synchronized Optional<String> next() throws InterruptedException {
        while (waiting.isEmpty() && !closed) {
            wait();
        }
        return Optional.ofNullable(waiting.poll());
    }

    private void run() {
        try {
            for (var notice = next(); notice.isPresent(); notice = next()) {
                var text = notice.get();
                if (!outage.attempt(() -> broker.send(text))) {
                    giveUp();
                    Thread.sleep(RETRY);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for what is left, since a command may end right after its write. */
    @Override
    public void close() {
        Thread sender;
        synchronized (this) {
            closed = true;
            sender = thread;
            notifyAll();
        }
        try {
            if (sender != null && !sender.join(LAST_CHANCE)) {
                sender.interrupt();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
