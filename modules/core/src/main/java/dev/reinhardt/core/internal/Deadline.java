package dev.reinhardt.core.internal;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Stops work that runs too long: it cancels the running SQL statement, and interrupts the thread. */
public final class Deadline {
    /** Platform threads, because work that never blocks leaves no carrier for a virtual one. */
    private static final ExecutorService STOPPERS = Executors.newFixedThreadPool(
            4,
            Thread.ofPlatform()
                    .name("deadline-", 1)
                    .inheritInheritableThreadLocals(false)
                    .daemon()
                    .factory());

    private final Thread worker = Thread.currentThread();
    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable Runnable cancelStatement;
    private boolean running = true;
    private volatile boolean passed;

    /** Runs the work on this thread. It ends only when the work does, so code that ignores interrupts is waited for. */
    public <T, X extends Throwable> T run(Duration limit, ScopedValue.CallableOp<T, X> work) throws X {
        var alarm = Alarm.after(limit, this::expireSoon);
        try {
            return Activity.observed(
                    (_, _, cancel) -> {
                        locked(() -> cancelStatement = cancel);
                        return _ -> locked(() -> cancelStatement = null);
                    },
                    work);
        } finally {
            locked(() -> running = false);
            alarm.close();
            if (passed) {
                Thread.interrupted(); // The interrupt was ours, and the caller has a reply to write.
            }
        }
    }

    public boolean hasPassed() {
        return passed;
    }

    /** As {@link #expire}, without waiting for the database to cancel its statement. */
    public void expireSoon() {
        STOPPERS.execute(this::expire);
    }

    /** Stops the work now. */
    public void expire() {
        locked(() -> {
            if (!running) {
                return;
            }
            passed = true;
            try {
                // First, because an interrupt closes the connection, and a server would go on with the statement.
                if (cancelStatement != null) {
                    cancelStatement.run();
                }
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(Deadline.class).warn("Could not cancel a statement: {}", e.getMessage());
            }
            worker.interrupt();
        });
    }

    private void locked(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }
}
