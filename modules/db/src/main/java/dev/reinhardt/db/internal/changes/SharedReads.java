package dev.reinhardt.db.internal.changes;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The results of the statements that live queries have run in answer to the same changes. Each started after those changes were known, so it
 * is as new as any of them needs. Thread-safe.
 */
public final class SharedReads {
    private static final int MAX_STATEMENTS = 20_000;

    private final Map<Object, CompletableFuture<Optional<Object>>> results = new ConcurrentHashMap<>();

    /** Runs the read, unless an equal one has been. If that failed, this one tries by itself. */
    @SuppressWarnings("unchecked") // Equal keys have results of one type.
    public <T> T get(Object key, Supplier<T> read) {
        if (results.size() >= MAX_STATEMENTS) {
            return read.get();
        }
        var own = new CompletableFuture<Optional<Object>>();
        var earlier = results.putIfAbsent(key, own);
        if (earlier != null) {
            return (T) earlier.join().orElseGet(read);
        }
        try {
            T result = read.get();
            own.complete(Optional.of(result));
            return result;
        } finally {
            own.complete(Optional.empty());
        }
    }
}
