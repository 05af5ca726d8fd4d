package dev.reinhardt.cache;

import dev.reinhardt.cache.internal.RemoteChannel;
import dev.reinhardt.cache.internal.RemoteStores;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Libraries;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import java.time.Clock;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands out a project's stores. Thread-safe. Whoever creates it closes it. */
public final class Stores implements AutoCloseable {
    /** The model of the table behind {@link Backend#DATABASE}. */
    @Internal
    public static final ModelType<?> MODEL = StoreEntries.MODEL;

    private final CacheSettings settings;
    private final RedisSettings redisSettings;
    private final Supplier<Database> db;
    private final Clock clock;
    private final Map<String, Store> stores = new ConcurrentHashMap<>();
    private RemoteStores.@Nullable Pool redis;

    private Stores(CacheSettings settings, RedisSettings redis, Supplier<Database> db, Clock clock) {
        this.settings = settings;
        this.redisSettings = redis;
        this.db = db;
        this.clock = clock;
    }

    /** Nothing connects until a store is used. */
    @Internal
    public static Stores create(CacheSettings settings, RedisSettings redis, Supplier<Database> db, Clock clock) {
        return new Stores(settings, redis, db, clock);
    }

    /** The store for one purpose, such as {@code session}. Two spaces never share a key, or room in memory. */
    public Store get(Backend backend, String space) {
        return stores.computeIfAbsent(backend + " " + space, _ -> switch (backend) {
            case MEMORY -> Store.inMemory(settings.maxMemory(), clock);
            case DATABASE -> new SqlStore(db, space, clock);
            case REDIS -> redis().store(space);
        });
    }

    /** A channel on the same Redis. */
    @Internal
    public RemoteChannel channel(String name) {
        return redis().channel(name);
    }

    private synchronized RemoteStores.Pool redis() {
        if (redis == null) {
            redis = ServiceLoader.load(RemoteStores.class, Stores.class.getClassLoader())
                    .findFirst()
                    .orElseThrow(() -> Libraries.missing("Redis", "dev.reinhardt:reinhardt-redis"))
                    .connect(redisSettings);
        }
        return redis;
    }

    @Override
    public synchronized void close() {
        if (redis != null) {
            redis.close();
        }
    }
}
