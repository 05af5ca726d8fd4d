package dev.reinhardt.testkit;

import dev.reinhardt.core.internal.Folders;
import dev.reinhardt.core.internal.Percent;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Assumptions;

/**
 * A database that exists for one test. Closing it removes it. PostgreSQL and MySQL use the servers of
 * {@code REINHARDT_TEST_POSTGRES_URL} and {@code REINHARDT_TEST_MYSQL_URL}; where there is no server, the test is skipped.
 */
public final class TestDatabase implements AutoCloseable {
    private static final Map<Object, String> TEMPLATES = new ConcurrentHashMap<>();

    private final String url;
    private final Runnable remove;

    private TestDatabase(String url, Runnable remove) {
        this.url = url;
        this.remove = remove;
    }

    /** With no tables. On SQLite it is a file, so several processes can share it. */
    public static TestDatabase empty(Engine engine) {
        if (engine != Engine.SQLITE) {
            return onServer(engine, "");
        }
        var folder = Folders.temporary();
        return new TestDatabase(
                "sqlite://" + Percent.encodePath(folder.resolve("test.sqlite3").toString()),
                () -> Folders.delete(folder));
    }

    /** On PostgreSQL, a copy of a template that is prepared once for each key. */
    static TestDatabase cloned(Object key, Consumer<Database> prepare) {
        var template = TEMPLATES.computeIfAbsent(key, _ -> {
            var original = empty(Engine.POSTGRESQL);
            DatabaseServers.atExit(original);
            try (var db = original.open()) {
                prepare.accept(db);
            }
            return DatabaseSettings.fromUrl(original.url).name().orElseThrow();
        });
        return onServer(Engine.POSTGRESQL, " TEMPLATE " + template);
    }

    private static TestDatabase onServer(Engine engine, String clause) {
        var server = DatabaseServers.find(engine)
                .orElseGet(() -> Assumptions.abort(
                        "There is no " + engine + " server. Set " + DatabaseServers.variable(engine) + "."));
        var name = "reinhardt_test_" + UUID.randomUUID().toString().replace("-", "");
        server.admin().sql("CREATE DATABASE " + name + clause).execute();
        return new TestDatabase(
                server.urlOf(name),
                () -> server.admin()
                        .sql("DROP DATABASE IF EXISTS " + name + (engine == Engine.MYSQL ? "" : " WITH (FORCE)"))
                        .execute());
    }

    /** For {@code REINHARDT_DATABASE_URL}. */
    public String url() {
        return url;
    }

    /** A new pool of connections to it, which the caller closes. */
    public Database open() {
        return Database.open(url);
    }

    @Override
    public void close() {
        remove.run();
    }
}
