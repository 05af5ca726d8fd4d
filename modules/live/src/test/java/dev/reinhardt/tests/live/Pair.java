package dev.reinhardt.tests.live;

import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.support.Services;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two instances of the project that share nothing but their servers. */
@SuppressWarnings("try")
final class Pair implements AutoCloseable {
    final TestApp one;
    final TestApp other;

    private final @Nullable TestDatabase database;

    /** The broker is an engine's name, or REDIS. */
    Pair(String broker, Path folder, Map<String, Object> given) {
        var settings = new HashMap<>(given);
        if (broker.equals("REDIS")) {
            settings.putAll(Map.of(
                    "live.broker", "redis", "redis.url", Services.redis(), "redis.prefix", Tokens.random(6) + ":"));
        }
        database = broker.matches("SQLITE|REDIS") ? null : TestDatabase.empty(Engine.valueOf(broker));
        settings.put("database.url", database == null ? "sqlite://" + folder.resolve("live.db") : database.url());
        settings.put("secret_key", Tokens.random(48));
        one = start(settings);
        Migrator.createTables(one.db(), ModelType.allOf(one.get(Installed.class)));
        other = start(settings);
    }

    static Stream<String> brokers() {
        var engines = EachEngine.Chosen.engines();
        return Stream.concat(
                engines.stream().map(Engine::name), Stream.of("REDIS").filter(_ -> engines.contains(Engine.SQLITE)));
    }

    static TestApp start(Map<String, Object> settings) {
        var project = Restaurant.project();
        settings.forEach(project::set);
        return project.start();
    }

    @Override
    public void close() {
        try (var _ = database;
                var _ = one) {
            other.close();
        }
    }
}
