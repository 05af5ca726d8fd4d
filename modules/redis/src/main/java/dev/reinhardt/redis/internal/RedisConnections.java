package dev.reinhardt.redis.internal;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.cache.RedisSettings;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import java.net.URI;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.ConnectionPoolConfig;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.util.JedisURIHelper;

/** A pool of connections to one server, whose failures are our errors. */
final class RedisConnections implements AutoCloseable {
    private final RedisClient client;
    private final HostAndPort address;
    private final redis.clients.jedis.JedisClientConfig options;

    RedisConnections(RedisSettings settings) {
        var uri = URI.create(settings.url().reveal());
        var pool = new ConnectionPoolConfig();
        pool.setMaxTotal(settings.poolSize());
        pool.setMaxIdle(settings.poolSize());
        pool.setMaxWait(settings.timeout());
        pool.setJmxEnabled(false);
        var credentials = requireNonNullElse(uri.getUserInfo(), "").split(":", 2);
        this.address = new HostAndPort(uri.getHost(), uri.getPort() < 0 ? 6379 : uri.getPort());
        var config = DefaultJedisClientConfig.builder()
                .resp2()
                .timeoutMillis((int) settings.timeout().toMillis())
                .database(JedisURIHelper.getDBIndex(uri))
                .user(credentials.length < 2 || credentials[0].isEmpty() ? null : credentials[0])
                .password(credentials[credentials.length - 1].isEmpty() ? null : credentials[credentials.length - 1]);
        if (JedisURIHelper.isRedisSSLScheme(uri)) {
            config.sslOptions(redis.clients.jedis.SslOptions.builder().build());
        }
        this.options = config.build();
        this.client = RedisClient.builder()
                .hostAndPort(address)
                .poolConfig(pool)
                .clientConfig(options)
                .build();
    }

    /** Blocks for as long as its connection, which is not one of the pool's, lasts. */
    void subscribe(String channel, redis.clients.jedis.JedisPubSub listener, Duration longestSilence) {
        var own = DefaultJedisClientConfig.builder()
                .from(options)
                .blockingSocketTimeoutMillis((int) longestSilence.toMillis())
                .build();
        try (var connection = new redis.clients.jedis.Connection(address, own)) {
            listener.proceed(connection, channel);
        }
    }

    int database() {
        return options.getDatabase();
    }

    <T extends @Nullable Object> T call(Function<RedisClient, T> command) {
        try {
            return command.apply(client);
        } catch (JedisException e) {
            if (e instanceof JedisConnectionException || isDemoted(e)) {
                // The idle connections are as dead, or lead to the same replica, and each would fail a request.
                client.getPool().clear();
            }
            throw new ReinhardtException(
                    ErrorKind.UNAVAILABLE, "Redis at %s did not answer: %s".formatted(address, e.getMessage()), e);
        }
    }

    /** After a failover the old primary keeps its connections, as a replica. A script's error has the code in its middle. */
    private static boolean isDemoted(JedisException error) {
        var said = String.valueOf(error.getMessage());
        return said.contains("READONLY") || said.contains("MASTERDOWN");
    }

    @Override
    public void close() {
        client.close();
    }
}
