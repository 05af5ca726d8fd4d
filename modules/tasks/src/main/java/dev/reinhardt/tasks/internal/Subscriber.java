package dev.reinhardt.tasks.internal;

import dev.reinhardt.db.Database;
import java.time.Duration;

/** Listens to a server on a thread of its own, and connects again whenever that fails. */
public final class Subscriber implements AutoCloseable {
    private final Thread thread;

    /** {@code listen} blocks for as long as its connection lasts. An interrupt closes its socket. */
    public Subscriber(String server, Database.Action<Exception> listen) {
        var trouble = new Trouble("hear of new tasks from " + server);
        thread = Thread.ofVirtual()
                .name("tasks-subscriber")
                .inheritInheritableThreadLocals(false)
                .start(() -> {
                    while (!Thread.currentThread().isInterrupted()) {
                        trouble.attempt(listen);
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
