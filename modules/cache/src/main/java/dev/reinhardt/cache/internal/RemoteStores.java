package dev.reinhardt.cache.internal;

import dev.reinhardt.cache.RedisSettings;
import dev.reinhardt.cache.Store;

/** Stores on a Redis server. The redis module provides this, so that nothing else needs its library. */
public interface RemoteStores {
    /** A pool of connections. */
    interface Pool extends AutoCloseable {
        Store store(String space);

        RemoteChannel channel(String name);

        @Override
        void close();
    }

    Pool connect(RedisSettings settings);
}
