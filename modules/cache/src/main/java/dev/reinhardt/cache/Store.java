package dev.reinhardt.cache;

import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.errors.ErrorKind;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bytes by key, which expire. Each method is atomic across all the processes that share the store. While it is down,
 * each throws an error of the kind {@link ErrorKind#UNAVAILABLE}. Implementations must be thread-safe.
 */
public interface Store {
    /** A store in this process. When it is full, it drops the values that are used least. */
    static Store inMemory(ByteSize limit, Clock clock) {
        return new MemoryStore(limit, clock);
    }

    Optional<byte[]> get(String key);

    void put(String key, byte[] value, Duration lifetime);

    /** Puts the value if the key has exactly the expected one, or with null, none. Says whether it did. */
    boolean swap(String key, byte @Nullable [] expected, byte[] value, Duration lifetime);

    void delete(String key);
}
