package dev.reinhardt.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.cache.RedisSettings;
import dev.reinhardt.cache.Store;
import dev.reinhardt.cache.internal.RemoteChannel;
import dev.reinhardt.cache.internal.RemoteStores;
import dev.reinhardt.core.internal.Digests;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.params.SetParams;

/** Stores on Redis. Keys are hashed, so a copy of the server gives nobody a session. */
public final class RedisStores implements RemoteStores {
    private static final byte[] SWAP =
            "if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) return 1 end return 0"
                    .getBytes(UTF_8);

    /** Called by the service loader. */
    public RedisStores() {}

    @Override
    public Pool connect(RedisSettings settings) {
        var connections = new RedisConnections(settings);
        return new Pool() {
            @Override
            public Store store(String space) {
                return new Space(connections, settings.prefix() + space + ":");
            }

            @Override
            public RemoteChannel channel(String name) {
                return new RedisChannel(connections, settings.prefix() + name);
            }

            @Override
            public void close() {
                connections.close();
            }
        };
    }

    private record Space(RedisConnections redis, String prefix) implements Store {
        @Override
        public Optional<byte[]> get(String key) {
            return redis.call(client -> Optional.ofNullable(client.get(name(key))));
        }

        @Override
        public void put(String key, byte[] value, Duration lifetime) {
            redis.call(client -> client.set(name(key), value, new SetParams().px(millis(lifetime))));
        }

        @Override
        public boolean swap(String key, byte @Nullable [] expected, byte[] value, Duration lifetime) {
            var expiry = Long.toString(millis(lifetime)).getBytes(UTF_8);
            return redis.call(client -> expected == null
                    ? client.set(name(key), value, new SetParams().nx().px(millis(lifetime))) != null
                    : client.eval(SWAP, 1, name(key), expected, value, expiry).equals(1L));
        }

        @Override
        public void delete(String key) {
            redis.call(client -> client.del(name(key)));
        }

        private byte[] name(String key) {
            return (prefix + Digests.hex(key)).getBytes(UTF_8);
        }

        private static long millis(Duration lifetime) {
            return Math.max(1, lifetime.toMillis());
        }
    }
}
