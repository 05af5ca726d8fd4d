package dev.reinhardt.tests.stored;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.ApiTokens;
import dev.reinhardt.auth.Groups;
import dev.reinhardt.auth.User;
import dev.reinhardt.auth.Users;
import dev.reinhardt.core.Signer;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.Child;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** Not part of a test run. It records what this commit stores: {@code mvn test -pl modules/tests -am -Dtest=Recorder -Drelease=NAME}. */
class Recorder {
    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "postgresql", "mysql", "redis"})
    void record(String kind, @TempDir Path scratch) throws Exception {
        var folder = Files.createDirectories(Recording.ROOT.resolve(requireNonNull(System.getProperty("release"))));
        var prefix = Recording.redisPrefix(kind);
        try (var database = TestDatabase.empty(Recording.engine(kind));
                var app = Archive.start(database.url(), prefix)) {
            assertThat(app.manage("migrate").err()).isEmpty();
            var known = fill(app);
            if (kind.equals("sqlite")) {
                Files.writeString(
                        folder.resolve("dump.json"),
                        app.manage("dumpdata", "auth", "archive").out());
            }
            Files.writeString(folder.resolve(kind + ".sql"), dump(DatabaseSettings.fromUrl(database.url()), scratch));
            var keys = prefix.map(Recording::takeFromRedis).orElse(Map.of());
            JsonMapper.shared()
                    .writerWithDefaultPrettyPrinter()
                    .writeValue(folder.resolve(kind + ".json"), new Recording(known, keys));
        }
    }

    private static Map<String, String> fill(TestApp app) {
        var db = app.db();
        var ann = (User) app.get(Accounts.class).createSuperuser("ann", "", Archive.PASSWORD);
        Users.GROUPS.add(
                db,
                Users.of("bo", "!").save(db),
                List.of(Groups.of("Readers", Set.of("archive.view_paper")).save(db)));
        Papers.of("Käse", new BigDecimal("12345678901234567890.10"), LocalDate.of(2025, 3, 30), List.of("a"), ann)
                .save(db);
        var client = app.client().login(ann);
        client.submit("/admin/auth/group/add/", Map.of("name", "Writers")).expect(302);
        client.visit("/admin/");
        client.post("/remember", "").expect(204);
        var known = new TreeMap<String, String>();
        known.put(
                "cookies",
                client.cookies().entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
        known.put("token", app.get(ApiTokens.class).issue(ann, "tool"));
        known.put("signed", app.get(Signer.class).forPurpose("archive").sign("sealed"));
        known.put("cursor", client.get("/names").json().get("next").asString().replaceFirst(".*/names", "/names"));
        var queue = app.get(TaskQueue.class);
        known.put(
                "finished",
                queue.enqueue(Tasks.ARCHIVE_TWICE, new Archive.Amount(1)).id().toString());
        app.runTasks();
        known.put(
                "chain",
                queue.enqueue(Tasks.ARCHIVE_TWICE
                                .with(new Archive.Amount(3))
                                .delay(Duration.ofMinutes(1))
                                .then(Tasks.ARCHIVE_TWICE))
                        .id()
                        .toString());
        return known;
    }

    private static String dump(DatabaseSettings settings, Path scratch) throws Exception {
        var name = settings.name().orElseThrow();
        var user = settings.user().orElse("");
        var port = settings.port().map(String::valueOf).orElse("");
        var command = switch (settings.engine()) {
            case SQLITE -> List.of("sqlite3", name, ".dump");
            case MYSQL ->
                List.of("mariadb-dump", "--compact", "--hex-blob", "-h", settings.host(), "-P", port, "-u", user, name);
            default ->
                List.of("pg_dump", "--inserts", "--no-owner", "-h", settings.host(), "-p", port, "-U", user, name);
        };
        try (var child = Child.of(scratch, Map.of(), command.toArray(String[]::new))) {
            // What is left is plain statements, with no orders to the tool's own client.
            return child.succeed()
                    .replaceAll("(?m)^(--|\\\\|/\\*|SET |SELECT pg_catalog.set_config|PRAGMA|BEGIN|COMMIT|$).*\n", "");
        }
    }
}
