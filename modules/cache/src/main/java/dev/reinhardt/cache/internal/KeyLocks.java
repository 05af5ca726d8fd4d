package dev.reinhardt.cache.internal;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Lets one thread at a time work on a key. It holds only the keys that are in use, so it is bounded by the threads. */
public final class KeyLocks {
    private static final class Holder {
        final ReentrantLock lock = new ReentrantLock();
        int users;
    }

    private final Map<String, Holder> holders = new ConcurrentHashMap<>();

    /** A thread that has waited for the whole limit goes on without the lock. */
    public <T> T with(String key, Duration limit, Supplier<T> work) {
        var holder = requireNonNull(holders.compute(key, (_, known) -> {
            var used = known == null ? new Holder() : known;
            used.users++;
            return used;
        }));
        boolean locked = false;
        try {
            locked = holder.lock.tryLock(limit.toMillis(), TimeUnit.MILLISECONDS);
            return work.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ReinhardtException(
                    ErrorKind.TIMEOUT, "The thread was interrupted while it waited for another.", e);
        } finally {
            if (locked) {
                holder.lock.unlock();
            }
            holders.compute(key, (_, _) -> --holder.users == 0 ? null : holder);
        }
    }
}
