package dev.reinhardt.tests.adoption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.cli.Main;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Isolation;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import dev.reinhardt.settings.CoreSettings;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.writes.Pages;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

@Tag("databases")
@ParameterizedClass
@EachEngine
class BrowseTest {
    private static final String LINK = "(http://127\\.0\\.0\\.1:\\d+/enter/\\S+)\\s";

    @Parameter
    Engine engine;

    @TempDir
    Path folder;

    private TestDatabase people() {
        var database = TestDatabase.empty(engine);
        try (var db = database.open()) {
            // It has the name of one of browse's own tables.
            db.sql("CREATE TABLE auth_user (id integer PRIMARY KEY, name varchar(20))")
                    .execute();
            db.sql("INSERT INTO auth_user VALUES (1, 'Ada')").execute();
            if (engine == Engine.SQLITE) {
                db.jdbc(connection ->
                        connection.createStatement().execute("VACUUM INTO '" + folder.resolve("people.db") + "'"));
            }
        }
        return database;
    }

    private Child browse(TestDatabase database, String... options) throws Exception {
        var words = Stream.concat(
                Stream.of("browse", engine == Engine.SQLITE ? "people.db" : database.url(), "--port", "0"),
                Stream.of(options));
        var temporary = Files.createDirectories(folder.resolve("temporary"));
        return Child.java(
                folder,
                Map.of("REINHARDT_DEBUG", "no flag"),
                List.of("-Djava.io.tmpdir=" + temporary),
                Main.class,
                words.toArray(String[]::new));
    }

    private static String list(TestClient client) {
        return Pages.open(client, "/admin/").selectFirst("a[href$=/authuser/]").attr("href");
    }

    @Test
    void itsLinkLogsInOnceAndItLeavesNoTrace() throws Exception {
        try (var database = people()) {
            var file = engine == Engine.SQLITE ? Files.readAllBytes(folder.resolve("people.db")) : null;
            try (var child = browse(database)) {
                var link = URI.create(child.await(LINK));
                var client = TestClient.at(link.resolve("/"));
                client.get("/admin/").expect(302);
                client.get("/enter/wrong").expect(403);
                client.get(link.getPath()).expect(302);
                TestClient.at(link.resolve("/")).get(link.getPath()).expect(403);
                assertThat(Pages.open(client, list(client)).select("tbody").text())
                        .contains("Ada");
                assertThat(Pages.open(client, list(client) + "1/change/")
                                .select("main input[type=text], a[href$=/add/], a[href$=/delete/]"))
                        .isEmpty();
                client.get(list(client) + "add/").expect(403);
                child.terminate();
                child.exit();
                assertThat(child.output())
                        .contains("Reading the tables", "Adopted 1 table and 0 views.")
                        .doesNotContain("WARN", "Could not");
            }
            assertThat(folder.resolve("temporary")).isEmptyDirectory();
            if (engine == Engine.SQLITE) {
                assertThat(folder.resolve("people.db")).hasBinaryContent(file);
                assertThat(folder.toFile().list()).containsExactlyInAnyOrder("people.db", "temporary");
            }
            try (var db = database.open()) {
                assertThat(new Introspector(db).tableNames()).containsExactly("auth_user");
            }
        }
    }

    @Test
    void whenAskedItWritesRowsAndNothingElse() throws Exception {
        try (var database = people();
                var child = browse(database, "--write")) {
            var link = URI.create(child.await(LINK));
            var client = TestClient.at(link.resolve("/"));
            client.get(link.getPath()).expect(302);
            var url = list(client) + "1/change/";
            var controls = Pages.controls(Pages.open(client, url));
            controls.put("name", List.of("Grace"));
            client.withoutCsrf().submit(url, controls).expect(302);
            assertThat(Pages.open(client, list(client) + "1/history/").text()).contains("Ada", "Grace");
            try (var db =
                    readOnly(engine == Engine.SQLITE ? "sqlite:" + folder.resolve("people.db") : database.url())) {
                assertThat(db.sql("SELECT name FROM auth_user").list(String.class))
                        .containsExactly("Grace");
                assertThat(new Introspector(db).tableNames()).containsExactly("auth_user");
                if (engine == Engine.SQLITE) {
                    assertThat(db.sql("PRAGMA journal_mode").list(String.class)).containsExactly("delete");
                }
            }
        }
    }

    @Test
    void theDatabaseRefusesEveryWriteOfAReadOnlyConnection() {
        try (var database = people();
                var db = readOnly(database.url())) {
            for (var sql : List.of("DELETE FROM auth_user", "CREATE TABLE trace (a integer)")) {
                assertThatThrownBy(db.sql(sql)::execute).hasMessageFindingMatch("(?i)read.?only");
                assertThatThrownBy(() -> db.transaction(
                                Isolation.SERIALIZABLE, () -> db.sql(sql).execute()))
                        .hasMessageFindingMatch("(?i)read.?only");
            }
            assertThat(db.transaction(() -> db.sql("SELECT name FROM auth_user").list(String.class)))
                    .containsExactly("Ada");
        }
    }

    private static Database readOnly(String url) {
        var core = Settings.builder()
                .environment(Map.of())
                .set("database.url", url)
                .set("database.read_only", true)
                .load(CoreSettings.class);
        return Database.open(core.databases().get("default"));
    }
}
