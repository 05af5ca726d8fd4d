package dev.reinhardt.redis.internal;

import dev.reinhardt.cache.internal.RemoteChannel;
import java.time.Duration;
import java.util.function.Consumer;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.exceptions.JedisException;

/** Publishes and subscribes. Channels belong to the whole server, so the name has the number of the database. */
final class RedisChannel implements RemoteChannel {
    private static final Duration PING_EVERY = Duration.ofSeconds(5);

    private final RedisConnections redis;
    private final String name;

    RedisChannel(RedisConnections redis, String name) {
        this.redis = redis;
        this.name = name + ":" + redis.database();
    }

    @Override
    public void publish(String message) {
        redis.call(client -> client.publish(name, message));
    }

    @Override
    public void listen(Runnable ready, Consumer<String> messages) {
        var listener = new JedisPubSub() {
            @Override
            public void onSubscribe(String channel, int channels) {
                ready.run();
            }

            @Override
            public void onMessage(String channel, String message) {
                messages.accept(message);
            }
        };
        var pinger = Thread.ofVirtual().name("redis-ping").start(() -> ping(listener));
        try {
            redis.subscribe(name, listener, PING_EVERY.multipliedBy(3));
        } finally {
            pinger.interrupt();
        }
    }

    /** A server that has vanished closes nothing. Without answers to these, the listener's read runs out of time. */
    private static void ping(JedisPubSub listener) {
        try {
            while (true) {
                Thread.sleep(PING_EVERY);
                listener.ping();
            }
        } catch (InterruptedException | JedisException e) {
            Thread.currentThread().interrupt(); // The listener has ended, or is about to.
        }
    }
}
