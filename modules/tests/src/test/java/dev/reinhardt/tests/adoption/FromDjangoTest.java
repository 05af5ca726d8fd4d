package dev.reinhardt.tests.adoption;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Groups;
import dev.reinhardt.auth.Users;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.support.Sources;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

@Tag("databases")
@ParameterizedClass
@EachEngine
class FromDjangoTest {
    private static final String FIXTURE = """
            [{"model": "shop.product", "pk": 7, "fields": {"name": "Mug", "made": "2024-03-05T10:30:15.382Z", "lead": "-1 23:00:00", "data": "text", "owner": 5, "tags": [1, 2]}},
             {"fields": {"name": "red"}, "pk": 1, "model": "shop.tag"}, {"model": "shop.tag", "pk": 2, "fields": {"name": "blue"}},
             {"model": "auth.group", "pk": 3, "fields": {"name": "Editors", "permissions": [30]}},
             {"model": "auth.user", "pk": 5, "fields": {"password": "pbkdf2_sha256$1000$salt$ZZre7XTo6/1gLytelEbqd39XKhEjQFlhscGJypsnOKY=", "username": "ada", "first_name": "", "email": "", "is_staff": true, "is_active": true,
               "is_superuser": false, "date_joined": "2024-01-01T00:00:00", "last_login": null, "groups": [3], "user_permissions": []}}]""";

    @Parameter
    Engine engine;

    @TempDir
    Path root;

    private Sources shop() {
        return new Sources(root).java("Shop", """
                @Project(apps = AdminApp.class) class Shop implements dev.reinhardt.core.App {
                    @Override public List<dev.reinhardt.core.Part> parts() { return List.of((AdminPart) admin -> admin.register(Articles.MODEL)); }
                }
                @Model(app = "shop") record Tag(@Id long id, String name) {}
                @Model(app = "shop", table = "shop_product") record Article(@Id long id, String name, Instant made, Duration lead, @JsonColumn String data,
                        @ForeignKey Ref<User> owner, @ManyToMany Many<Tag> tags) {}""");
    }

    private void fill(Database db) {
        var time = engine == Engine.POSTGRESQL ? "timestamptz" : "datetime";
        Stream.of(
                        "CREATE TABLE django_content_type (id integer PRIMARY KEY, app_label varchar(99), model varchar(99))",
                        "CREATE TABLE auth_permission (id integer PRIMARY KEY, content_type_id integer, codename varchar(99))",
                        "CREATE TABLE auth_group (id integer PRIMARY KEY, name varchar(99))",
                        "CREATE TABLE auth_group_permissions (id integer, group_id integer, permission_id integer)",
                        "CREATE TABLE auth_user (id integer PRIMARY KEY, password varchar(128), username varchar(99), email varchar(99), is_active boolean, is_staff boolean,"
                                + " is_superuser boolean, date_joined %1$s, last_login %1$s)".formatted(time),
                        "CREATE TABLE auth_user_groups (id integer, user_id integer, group_id integer)",
                        "CREATE TABLE auth_user_user_permissions (id integer, user_id integer, permission_id integer)",
                        "INSERT INTO django_content_type VALUES (1, 'shop', 'product')",
                        "INSERT INTO auth_permission VALUES (1, 1, 'view_product'), (2, 1, 'publish')",
                        "INSERT INTO auth_group VALUES (9, 'Editors')",
                        "INSERT INTO auth_group_permissions VALUES (1, 9, 1)",
                        "INSERT INTO auth_user VALUES (1, 'pbkdf2_sha256$1000$salt$ZZre7XTo6/1gLytelEbqd39XKhEjQFlhscGJypsnOKY=', 'owner', 'no address', TRUE, TRUE, TRUE, '2024-01-01 10:00:00', NULL),"
                                + " (2, 'scrypt$1024$salt$8$5$90mwTt0B9C15eNuX2yTrEw5Edu7WlbZj9MUT0OQfB+gl8nmb9zkjqTwH3PHLKLoAk1rZ89upIYbBhgXJ8PzxPQ==', 'editor', '', TRUE, TRUE, FALSE, '2024-01-01 10:00:00', NULL),"
                                + " (3, 'md5$a$b', 'old', '', TRUE, FALSE, FALSE, '2024-01-01 10:00:00', NULL),"
                                + " (4, 'pbkdf2_sha256$1000$salt$ZZre7XTo6/1gLytelEbqd39XKhEjQFlhscGJypsnOKY=', 'gone', '', FALSE, TRUE, TRUE, '2024-01-01 10:00:00', NULL),"
                                + " (5, 'pbkdf2_sha256$1000$salt$ZZre7XTo6/1gLytelEbqd39XKhEjQFlhscGJypsnOKY=', 'first', '', TRUE, TRUE, TRUE, '2024-01-01 10:00:00', NULL)",
                        "INSERT INTO auth_user_groups VALUES (1, 2, 9)",
                        "INSERT INTO auth_user_user_permissions VALUES (1, 2, 2)")
                .forEach(sql -> db.sql(sql).execute());
    }

    @Test
    void itsPeopleLogInWithTheirPasswordsAndKeepTheirRights() throws Exception {
        try (var django = TestDatabase.empty(engine);
                var own = TestDatabase.empty(engine)) {
            try (var db = django.open()) {
                fill(db);
            }
            var project = shop().write("settings/base.toml", "[databases.django]\nurl = \"" + django.url() + "\"\n");
            Trial.succeed(project.manage(own.url(), "makemigrations"));
            try (var app = project.start(own.url())) {
                Trial.succeed(app.manage("migrate"));
                var accounts = app.get(Accounts.class);
                accounts.create("first", "", "another passphrase");
                assertThat(app.manage("importdjango").err())
                        .contains("has no table auth_user with the columns of a Django user");
                assertThat(Trial.succeed(app.manage("importdjango", "--database", "django")))
                        .contains(
                                "the address of owner is not valid",
                                "the password of old has a kind of hash",
                                "Imported users: 4. Imported groups: 1.",
                                "stay as they are: 1.");
                assertThat(Trial.succeed(app.manage("importdjango", "--database", "django")))
                        .startsWith("Imported users: 0. Imported groups: 0.");

                var editor = Users.objects(app.db()).get(2L);
                assertThat(editor.joined()).isEqualTo("2024-01-01T10:00:00Z");
                assertThat(accounts.permissionsOf(editor))
                        .containsExactlyInAnyOrder("shop.view_article", "shop.publish");
                assertThat(accounts.byUsername("first").orElseThrow().superuser())
                        .isFalse();
                editor.delete(app.db());
                Groups.objects(app.db()).update(Groups.PERMISSIONS.set(Set.of("shop.add_article")));
                assertThat(Trial.succeed(app.manage("importdjango", "--database", "django")))
                        .contains("the group Editors exists with other permissions");
                assertThat(accounts.permissionsOf(Users.objects(app.db()).get(2L)))
                        .containsExactlyInAnyOrder("shop.view_article", "shop.publish");
                for (var name : List.of("owner", "editor", "gone", "first")) {
                    var client = app.client();
                    client.submit("/admin/login/", Map.of("username", name, "password", "a wrong passphrase"))
                            .expect(200);
                    client.submit("/admin/login/", Map.of("username", name, "password", "a long passphrase"));
                    client.get("/admin/shop/article/").expect(name.matches("owner|editor") ? 200 : 302);
                    client.get("/admin/shop/article/add/")
                            .expect(name.equals("owner") ? 200 : name.equals("editor") ? 403 : 302);
                }
            }
        }
    }

    @Test
    void itsFixturesLoadAndSoDoesADumpWithItsKeysInAnotherOrder() throws Exception {
        try (var own = TestDatabase.empty(engine)) {
            var project = shop();
            Trial.succeed(project.manage(own.url(), "makemigrations"));
            try (var app = project.start(own.url())) {
                Trial.succeed(app.manage("migrate"));
                var file = root.resolve("fixture.json");
                Function<String, TestApp.Output> load = text -> {
                    project.write("fixture.json", text);
                    return app.manage("loaddata", file.toString());
                };
                assertThat(load.apply(FIXTURE.replace("\"owner\": 5", "\"owner\": [\"ada\"]"))
                                .err())
                        .contains("fixture.json:1:", "--natural-foreign");
                assertThat(load.apply(FIXTURE.replace("[1, 2]", "[1, 99]")).err())
                        .startsWith("Nothing was loaded: a row of shop_product_tags");
                assertThat(Trial.succeed(load.apply(FIXTURE)))
                        .contains("Warning: auth.group.permissions is left out.", "Loaded 8 rows.");
                Trial.succeed(load.apply(FIXTURE.replace("[1, 2]", "[2]")));
                assertThat(app.manage("dumpdata", "shop").out())
                        .contains(
                                "\"made\":\"2024-03-05T10:30:15.382Z\",\"lead\":-3600000000,\"data\":\"\\\"text\\\"\",\"owner_id\":5",
                                "\"target_id\":2")
                        .doesNotContain("\"target_id\":1");
                assertThat(Groups.objects(app.db())
                                .get(3L)
                                .users(app.db())
                                .get()
                                .username())
                        .isEqualTo("ada");

                var rows = "\"rows\": [{\"values\": {\"name\": \"green\", \"id\": 3}, \"table\": \"shop_tag\"}]";
                assertThat(load.apply("{" + rows + ", \"format\": 2}").err())
                        .contains("is not a dump that this release reads");
                assertThat(load.apply("{" + rows + "}").err()).contains("is not a dump that this release reads");
                assertThat(load.apply("{" + rows + ", \"format\": 1}").out()).isEqualTo("Loaded 1 rows.\n");
            }
        }
    }

    @Test
    void tablesWithOurNamesGiveOursAPrefix() throws Exception {
        try (var django = TestDatabase.empty(engine)) {
            try (var db = django.open()) {
                fill(db);
            }
            var project = new Sources(root)
                    .java(
                            "Shop",
                            "@Project(apps = AdminApp.class) class Shop { public static void main(String[] words) { Reinhardt.run(new ShopApp(), words); } }");
            assertThat(Trial.succeed(project.manage(django.url(), "inspectdb", "--package", "shop.legacy")))
                    .contains("Wrote src/main/resources/reinhardt.properties", "AuthUser.java");
            assertThat(manage(project, django, "makemigrations"))
                    .contains("legacy.0001_initial")
                    .doesNotContain("auth.");
            assertThat(manage(project, django, "migrate --fake-initial"))
                    .contains("Applied auth.0001_initial\n", "Applied legacy.0001_initial (faked)");
            assertThat(manage(project, django, "importdjango")).contains("Imported users: 5.");
            try (var db = django.open()) {
                assertThat(db.sql("SELECT COUNT(*) FROM reinhardt_auth_user_groups")
                                .list(Integer.class))
                        .containsExactly(1);
            }
        }
    }

    /** In a JVM of its own, since the prefix is read once. */
    private String manage(Sources project, TestDatabase database, String command) throws Exception {
        assertThat(project.compile()).isEmpty();
        var path = String.join(
                java.io.File.pathSeparator,
                project.classes().toString(),
                "src/main/resources",
                System.getProperty("java.class.path"));
        var words = Stream.concat(
                Stream.of(
                        Child.JAVA,
                        "--enable-native-access=ALL-UNNAMED",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        path,
                        "shop.Shop"),
                Stream.of(command.split(" ", -1)));
        try (var child =
                Child.of(root, Map.of("REINHARDT_DATABASE_URL", database.url()), words.toArray(String[]::new))) {
            return child.succeed();
        }
    }
}
