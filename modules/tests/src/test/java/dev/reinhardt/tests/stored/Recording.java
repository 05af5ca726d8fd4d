package dev.reinhardt.tests.stored;

import dev.reinhardt.settings.Engine;
import dev.reinhardt.tests.support.Services;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import redis.clients.jedis.RedisClient;

/**
 * What a release stored, beside the statements that remake its database.
 *
 * @param known what its clients kept: cookies, tokens and ids
 * @param redis each key without its prefix, and its value as Redis dumps it
 */
record Recording(Map<String, String> known, Map<String, byte[]> redis) {
    static final Path ROOT = Path.of("src/test/stored");

    static Engine engine(String kind) {
        return kind.equals("redis") ? Engine.SQLITE : Engine.valueOf(kind.toUpperCase(Locale.ROOT));
    }

    static Optional<String> redisPrefix(String kind) {
        return Optional.of("test-" + UUID.randomUUID() + ":").filter(_ -> kind.equals("redis"));
    }

    /** Removes the keys, and gives them. */
    static Map<String, byte[]> takeFromRedis(String prefix) {
        var taken = new TreeMap<String, byte[]>();
        try (var client = RedisClient.create(URI.create(Services.redis()))) {
            for (var key : client.keys(prefix + "*")) {
                taken.put(key.substring(prefix.length()), client.dump(key));
                client.del(key);
            }
        }
        return taken;
    }

    void putIntoRedis(String prefix) {
        try (var client = RedisClient.create(URI.create(Services.redis()))) {
            redis.forEach((key, value) -> client.restore(prefix + key, 0, value));
        }
    }
}
