package dev.reinhardt.core.internal;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Listens to a server on a thread of its own, and connects again whenever that fails. */
public final class Subscriber implements AutoCloseable {
    private final Thread thread;

    private boolean worthwhile = true;

    /** {@code listen} blocks for as long as its connection lasts, and says whether to connect again. An interrupt closes its socket. */
    public Subscriber(String feature, String purpose, Callable<Boolean> listen) {
        var outage = new OutageLog(feature, purpose);
        thread = Thread.ofVirtual()
                .name(feature + "-subscriber")
                .inheritInheritableThreadLocals(false)
                .start(() -> {
                    while (worthwhile && !Thread.currentThread().isInterrupted()) {
                        outage.attempt(() -> worthwhile = listen.call());
                        java.util.concurrent.locks.LockSupport.parkNanos(
                                Duration.ofSeconds(1).toNanos());
                    }
                });
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
