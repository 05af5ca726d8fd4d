package dev.reinhardt.testkit;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Libraries;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.slf4j.LoggerFactory;

/** Finds a server for each engine, once for each JVM: a configured URL, else a container, else embedded PostgreSQL. */
final class DatabaseServers {
    /** A server, by the URL of a database that exists on it. */
    record Found(String url, Database admin) {
        String urlOf(String name) {
            return url.replaceFirst("/[^/?]+(\\?[^/]*)?$", "/" + name + "$1");
        }
    }

    private static final Map<Engine, Optional<Found>> FOUND = new ConcurrentHashMap<>();
    private static final Deque<AutoCloseable> AT_EXIT = new ConcurrentLinkedDeque<>();

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> AT_EXIT.forEach(resource -> {
                    try {
                        resource.close();
                    } catch (Exception e) {
                        LoggerFactory.getLogger(TestDatabase.class).warn("Could not clean up after the tests", e);
                    }
                })));
    }

    private DatabaseServers() {}

    static String variable(Engine engine) {
        return engine == Engine.MYSQL ? "REINHARDT_TEST_MYSQL_URL" : "REINHARDT_TEST_POSTGRES_URL";
    }

    /** The last added is closed first. */
    static void atExit(AutoCloseable resource) {
        AT_EXIT.push(resource);
    }

    static Optional<Found> find(Engine engine) {
        return FOUND.computeIfAbsent(
                engine,
                _ -> Optional.ofNullable(System.getenv(variable(engine)))
                        .filter(url -> !url.isBlank())
                        .or(() -> Libraries.has("org.testcontainers.DockerClientFactory")
                                ? Containers.start(engine)
                                : Optional.empty())
                        .or(() -> engine == Engine.POSTGRESQL ? Optional.of(embedded()) : Optional.empty())
                        .map(url -> {
                            var admin = Database.open(url);
                            atExit(admin);
                            return new Found(url, admin);
                        }));
    }

    private static String embedded() {
        try {
            var server = EmbeddedPostgres.builder()
                    .setRegisterShutdownHook(false)
                    .setServerConfig("timezone", "Asia/Kolkata")
                    .start();
            atExit(server);
            return "postgres://postgres@127.0.0.1:" + server.getPort() + "/postgres";
        } catch (IOException e) {
            throw new ConfigurationException(
                    "Embedded PostgreSQL did not start. Set " + variable(Engine.POSTGRESQL) + " to a server instead.",
                    e);
        }
    }
}
