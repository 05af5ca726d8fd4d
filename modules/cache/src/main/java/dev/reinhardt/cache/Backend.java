package dev.reinhardt.cache;

/** Where a store keeps its values. */
public enum Backend {
    /** In this process, up to {@code cache.max_memory}. Other processes do not see it. */
    MEMORY,
    /** In the default database. */
    DATABASE,
    /** On the server that {@code redis.url} names. */
    REDIS
}
