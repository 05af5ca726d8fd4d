package dev.reinhardt.tests.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.core.Signer;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** Opens what each release has stored. The recordings are never edited. */
class StoredFormatsTest {
    static Stream<Path> releases() {
        return Stream.of(Recording.ROOT.toFile().listFiles()).map(File::toPath).sorted();
    }

    static Stream<Arguments> recordings() {
        return releases()
                .flatMap(release ->
                        Stream.of("sqlite", "postgresql", "mysql", "redis").map(kind -> Arguments.of(release, kind)));
    }

    @ParameterizedTest
    @MethodSource("recordings")
    void aReleasesDataOpensWhole(Path release, String kind) throws Exception {
        var recording = JsonMapper.shared().readValue(release.resolve(kind + ".json"), Recording.class);
        var prefix = Recording.redisPrefix(kind);
        prefix.ifPresent(recording::putIntoRedis);
        try (var database = TestDatabase.empty(Recording.engine(kind))) {
            restore(database, Files.readString(release.resolve(kind + ".sql")));
            try (var app = Archive.start(database.url(), prefix)) {
                var migrated = app.manage("migrate");
                assertThat(migrated.status()).as(migrated.err()).isZero();
                assertThat(migrated.out()).doesNotContain("archive.0001", "no migration holds");
                assertRows(app);
                assertClients(app, recording.known());
                assertTasks(app, recording.known());
            }
        } finally {
            prefix.ifPresent(Recording::takeFromRedis);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aReleasesDumpLoads(Path release) {
        try (var app = TestApp.of(new ArchiveApp()).start()) {
            assertThat(app.manage("loaddata", release.resolve("dump.json").toString())
                            .err())
                    .isEmpty();
            assertRows(app);
        }
    }

    private static void restore(TestDatabase database, String script) {
        try (var db = database.open()) {
            db.jdbc(connection -> {
                try (var statement = connection.createStatement()) {
                    statement.execute(
                            switch (db.engine()) {
                                case SQLITE -> "PRAGMA foreign_keys = OFF";
                                case MYSQL -> "SET foreign_key_checks = 0";
                                default -> "SELECT 1";
                            });
                    for (var sql : script.strip().split(";\n", -1)) {
                        statement.execute(sql);
                    }
                    return true;
                }
            });
        }
    }

    private static void assertRows(TestApp app) {
        var paper = Papers.objects(app.db())
                .with(Papers.OWNER)
                .filter(Papers.CREATED.eq(Archive.RECORDED))
                .get();
        assertThat(List.of(
                        paper.title(),
                        paper.price(),
                        paper.day(),
                        paper.tags(),
                        paper.kept(),
                        paper.owner().get().username()))
                .hasToString("[Käse, 12345678901234567890.10, 2025-03-30, [a], true, ann]");
        var accounts = app.get(Accounts.class);
        assertThat(accounts.permissionsOf(accounts.byUsername("bo").orElseThrow()))
                .containsExactly("archive.view_paper");
        app.client()
                .submit("/accounts/login/", Map.of("username", "ann", "password", Archive.PASSWORD))
                .expect(302);
    }

    private static void assertClients(TestApp app, Map<String, String> known) {
        var browser = app.client().header("Cookie", known.get("cookies"));
        assertThat(browser.get("/me").text()).contains("ann");
        assertThat(browser.get("/recall").text()).contains("7 Kept.");
        assertThat(browser.visit("/admin/").text()).contains("Writers");
        assertThat(browser.get(known.get("cursor")).text()).contains("[\"bo\"]");
        assertThat(app.client()
                        .header("Authorization", "Bearer " + known.get("token"))
                        .get("/me")
                        .text())
                .contains("ann");
        assertThat(app.get(Signer.class).forPurpose("archive").verify(known.get("signed")))
                .contains("sealed");
    }

    private static void assertTasks(TestApp app, Map<String, String> known) {
        assertThat(app.runTasks()).isZero();
        app.clock().advance(Duration.ofMinutes(1));
        app.runTasks();
        assertThat(Stream.of("finished", "chain")
                        .map(name -> app.get(TaskQueue.class)
                                .handle(Tasks.ARCHIVE_TWICE, UUID.fromString(known.get(name)))
                                .result()
                                .orElseThrow()
                                .value()))
                .containsExactly(2L, 12L);
    }
}
