package dev.reinhardt.cache;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.internal.Lazy;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A store on the heap, bounded by size. */
final class MemoryStore implements Store {
    /** About what the map's node, the key and this entry take beside their content. */
    private static final int OVERHEAD = 200;

    private static final Duration LONGEST = Duration.ofDays(36_500);

    private static final class Entry {
        final byte[] value;
        final Duration lifetime;

        Entry(byte[] value, Duration lifetime) {
            this.value = value;
            this.lifetime = lifetime.compareTo(LONGEST) > 0 ? LONGEST : lifetime;
        }
    }

    /** Made on first use, so that a start does not wait for the library to load. */
    private final Supplier<ConcurrentMap<String, Entry>> entries;

    MemoryStore(ByteSize limit, Clock clock) {
        this.entries = new Lazy<>(() -> Caffeine.newBuilder()
                .maximumWeight(limit.bytes())
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .executor(Runnable::run)
                .<String, Entry>weigher((key, entry) -> OVERHEAD + 2 * key.length() + entry.value.length)
                .expireAfter(Expiry.<String, Entry>writing((_, entry) -> entry.lifetime))
                .build()
                .asMap());
    }

    @Override
    public Optional<byte[]> get(String key) {
        return Optional.ofNullable(entries.get().get(key)).map(entry -> entry.value.clone());
    }

    @Override
    public void put(String key, byte[] value, Duration lifetime) {
        entries.get().put(key, new Entry(value.clone(), lifetime));
    }

    @Override
    public boolean swap(String key, byte @Nullable [] expected, byte[] value, Duration lifetime) {
        var next = new Entry(value.clone(), lifetime);
        if (expected == null) {
            return entries.get().putIfAbsent(key, next) == null;
        }
        var current = entries.get().get(key);
        return current != null
                && Arrays.equals(current.value, expected)
                && entries.get().replace(key, current, next);
    }

    @Override
    public void delete(String key) {
        entries.get().remove(key);
    }
}
