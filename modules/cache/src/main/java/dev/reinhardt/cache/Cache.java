package dev.reinhardt.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reinhardt.cache.internal.KeyLocks;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.Converters;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;

/** Keeps values as JSON for a while. While its store is down, every read is a miss and writes are skipped. Thread-safe. */
public final class Cache {
    private static final Logger LOG = LoggerFactory.getLogger(Cache.class);
    private static final Duration MAX_FILL_WAIT = Duration.ofSeconds(10);

    private final Store store;
    private final KeyLocks fills = new KeyLocks();

    private Cache(Store store) {
        this.store = store;
    }

    public static Cache on(Store store) {
        return new Cache(store);
    }

    public <T> Optional<T> get(String key, Class<T> type) {
        return get(key, Key.of(type));
    }

    /** A value that no longer fits the type, as after a release, is a miss. */
    public <T> Optional<T> get(String key, Key<T> type) {
        try {
            return unlessDown(() -> store.get(key))
                    .flatMap(found -> found)
                    .map(bytes -> Converters.ofJson(type).fromColumn(new String(bytes, UTF_8)));
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    public <T> T get(String key, Class<T> type, Duration lifetime, Supplier<T> compute) {
        return get(key, Key.of(type), lifetime, compute);
    }

    /** The cached value, or else the computed one. Of the threads of a process that miss together, one computes. */
    public <T> T get(String key, Key<T> type, Duration lifetime, Supplier<T> compute) {
        return fill(key, () -> get(key, type), () -> {
            var value = compute.get();
            put(key, requireNonNull(value), lifetime);
            return value;
        });
    }

    /** What the look-up finds; if nothing, one thread of this process runs {@code miss} while the others wait to look again. */
    @Internal
    public <T> T fill(String key, Supplier<Optional<T>> lookUp, Supplier<T> miss) {
        return lookUp.get()
                .orElseGet(
                        () -> fills.with(key, MAX_FILL_WAIT, () -> lookUp.get().orElseGet(miss)));
    }

    public void put(String key, Object value, Duration lifetime) {
        var bytes = Converters.ofJson(Key.of(Object.class)).toColumn(value).getBytes(UTF_8);
        unlessDown(() -> {
            store.put(key, bytes, lifetime);
            return true;
        });
    }

    /** Throws while the store is down: the old value would come back with it. */
    public void delete(String key) {
        store.delete(key);
    }

    private static <T> Optional<T> unlessDown(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (ReinhardtException e) {
            if (e.kind() != ErrorKind.UNAVAILABLE) {
                throw e;
            }
            LOG.warn("The cache is skipped: {}", e.getMessage());
            return Optional.empty();
        }
    }
}
