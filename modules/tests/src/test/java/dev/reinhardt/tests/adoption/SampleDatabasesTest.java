package dev.reinhardt.tests.adoption;

import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.db.internal.TablePrefix;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Adopts each database in the folder that {@code SAMPLE_DATABASES} names: {@code NAME.sqlite3}, {@code NAME.postgres.sql}
 * and {@code NAME.mysql.sql}. Each gets a JVM of its own, in which the framework's tables have a prefix.
 */
class SampleDatabasesTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> eachIsAdoptedShownSavedDumpedAndLoaded() throws IOException {
        var samples = System.getenv("SAMPLE_DATABASES");
        try (var files = samples == null ? Stream.<Path>empty() : Files.list(Path.of(samples))) {
            return files
                    .filter(file -> file.toString().matches(".*\\.(sqlite3|postgres\\.sql|mysql\\.sql)"))
                    .sorted()
                    .toList()
                    .stream()
                    .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> adopt(file)));
        }
    }

    private void adopt(Path file) throws Exception {
        var name = file.getFileName().toString();
        var root = Files.createDirectory(folder.resolve(name));
        var engine = name.endsWith("sqlite3")
                ? Engine.SQLITE
                : name.endsWith("mysql.sql") ? Engine.MYSQL : Engine.POSTGRESQL;
        try (var database = TestDatabase.empty(engine)) {
            load(file, database.url());
            try (var child =
                    Child.java(Path.of("."), Map.of(), List.of(), Prefixed.class, root.toString(), database.url())) {
                child.succeed();
            }
        }
    }

    /** With the database's own client, which knows the commands in a dump. */
    private void load(Path file, String url) throws Exception {
        var settings = DatabaseSettings.fromUrl(url);
        if (settings.engine() == Engine.SQLITE) {
            Files.write(Path.of(settings.name().orElseThrow()), Files.readAllBytes(file));
            return;
        }
        var arguments = settings.engine() == Engine.MYSQL
                ? List.of("-e", "source " + file)
                : List.of("-q", "-v", "ON_ERROR_STOP=1", "-f", file.toString());
        try (var child = Child.java(
                folder,
                Map.of("REINHARDT_DATABASE_URL", url),
                List.of(),
                Shell.class,
                Stream.concat(Stream.of("dbshell", "--"), arguments.stream()).toArray(String[]::new))) {
            child.succeed();
        }
    }

    static final class Shell {
        public static void main(String[] arguments) {
            Reinhardt.run(List::of, arguments);
        }
    }

    static final class Prefixed {
        public static void main(String[] arguments) throws Exception {
            var root = Path.of(arguments[0]);
            Files.writeString(root.resolve(TablePrefix.FILE), TablePrefix.USUAL);
            Thread.currentThread()
                    .setContextClassLoader(new java.net.URLClassLoader(
                            new java.net.URL[] {root.toUri().toURL()}));
            try (var trial = new Trial(root, arguments[1])) {
                trial.run(Set.of());
            }
        }
    }
}
