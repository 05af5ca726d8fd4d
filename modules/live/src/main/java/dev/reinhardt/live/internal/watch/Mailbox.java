package dev.reinhardt.live.internal.watch;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.TimeUnit;

/** What waits for one reader, in order. Adding never blocks. Thread-safe. */
public final class Mailbox<T> {
    private final SequencedMap<Object, T> waiting = new LinkedHashMap<>(4);
    private boolean closed;

    /** Replaces what waits under the same key, which the reader need not see any more. */
    public synchronized void put(Object key, T item) {
        if (!closed) {
            waiting.put(key, item);
            notifyAll();
        }
    }

    /** Adds a message. If so many wait already, the oldest goes, and {@code gap} stands first in its place. */
    public synchronized void add(T item, int most, T gap) {
        boolean hasGap = waiting.containsKey(gap);
        if (waiting.size() - (hasGap ? 1 : 0) >= most) {
            waiting.remove(gap);
            waiting.pollFirstEntry();
            waiting.putFirst(gap, gap);
        }
        put(new Object(), item);
    }

    /** Adds the sign of a gap after all that waits. */
    public synchronized void addGap(T gap) {
        if (waiting.isEmpty() || !gap.equals(waiting.lastEntry().getValue())) {
            put(new Object(), gap);
        }
    }

    /** Nothing once it is closed, or when the time is up. */
    public synchronized Optional<T> take(Duration limit) throws InterruptedException {
        long nanos = Math.min(TimeUnit.NANOSECONDS.convert(limit), Long.MAX_VALUE / 2);
        for (long end = System.nanoTime() + nanos;
                waiting.isEmpty() && !closed && nanos > 0;
                nanos = end - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        }
        return Optional.ofNullable(waiting.pollFirstEntry()).map(Map.Entry::getValue);
    }

    /** Nothing once it is closed. */
    public synchronized Optional<T> take() throws InterruptedException {
        while (waiting.isEmpty() && !closed) {
            wait();
        }
        return take(Duration.ZERO);
    }

    public synchronized boolean isClosed() {
        return closed;
    }

    /** Drops what waits. */
    public synchronized void close() {
        closed = true;
        waiting.clear();
        notifyAll();
    }
}
