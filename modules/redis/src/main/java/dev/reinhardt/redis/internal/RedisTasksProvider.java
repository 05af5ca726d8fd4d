package dev.reinhardt.redis.internal;

import dev.reinhardt.cache.RedisSettings;
import dev.reinhardt.core.Secret;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.settings.Profile;
import dev.reinhardt.tasks.TasksSettings;
import dev.reinhardt.tasks.backend.TaskBackend;
import dev.reinhardt.tasks.internal.BackendProvider;
import java.time.Duration;
import java.util.function.Function;

/** Opens the back end for {@code redis://} URLs. */
public final class RedisTasksProvider implements BackendProvider {
    /** Called by the service loader. */
    public RedisTasksProvider() {}

    @Override
    public String scheme() {
        return "redis";
    }

    @Override
    public TaskBackend open(String url, TasksSettings settings, Function<String, TaskBackend> others) {
        var redis = new RedisSettings(Secret.of(url), settings.redisPrefix(), Duration.ofSeconds(5), 16);
        redis.validate(Profile.DEVELOPMENT, (_, cause, fix) -> {
            throw new ConfigurationException("The URL of the tasks' back end " + cause + " " + fix);
        });
        return new RedisTasks(new RedisConnections(redis), settings.redisPrefix());
    }
}
