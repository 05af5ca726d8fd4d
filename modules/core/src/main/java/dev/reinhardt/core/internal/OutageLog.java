package dev.reinhardt.core.internal;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs an outage when it starts and when it ends, however often the work is tried in between. Thread-safe. */
public final class OutageLog {
    /** What is tried. */
    @FunctionalInterface
    public interface Work {
        void run() throws Exception;
    }

    private final Logger log;

    private final String work;
    private final java.util.concurrent.atomic.AtomicBoolean failing = new java.util.concurrent.atomic.AtomicBoolean();

    /** The feature names the logger, and {@code work} follows the words "Cannot". */
    public OutageLog(String feature, String work) {
        this.log = LoggerFactory.getLogger("dev.reinhardt." + feature);
        this.work = work;
    }

    /** Says whether it went well. */
    public boolean attempt(Work action) {
        try {
            action.run();
            if (failing.getAndSet(false)) {
                log.info("Can {} again", work);
            }
            return true;
        } catch (Throwable e) {
            if (!failing.getAndSet(true)
                    && !(e instanceof InterruptedException)
                    && !Thread.currentThread().isInterrupted()) {
                log.warn("Cannot {}, and will try again: {}", work, e.toString());
                log.debug("The cause", e);
            }
            return false;
        }
    }
}
