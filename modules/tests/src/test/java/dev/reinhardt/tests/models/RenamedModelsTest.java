package dev.reinhardt.tests.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Groups;
import dev.reinhardt.auth.Users;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.support.Sources;
import dev.reinhardt.tests.writes.Pages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

@Tag("databases")
class RenamedModelsTest {
    private static final String PROJECT = """
            @Project(apps = AdminApp.class) class Shop implements AdminPart {
                public void addTo(Admin admin) { admin.register(%2$ss.MODEL).inline(Notes.ITEM); }
            }
            @Model(%1$s) record %2$s(@Id long id, @Size(max = 9) String name) {}
            @Model(app = "shop") record Note(@Id long id, @ForeignKey Ref<%2$s> item, @Size(max = 9) String text) {}""";

    @TempDir
    Path root;

    private Sources migrated(String url, String model, String name, String... flags) throws Exception {
        var project = new Sources(root).java("Shop", PROJECT.formatted(model, name));
        var made = project.manage(
                url,
                Stream.concat(Stream.of("makemigrations"), Stream.of(flags)).toArray(String[]::new));
        assertThat(made.err()).isEmpty();
        // The first release did not note the model of a table.
        var initial = root.resolve("src/main/java/shop/migrations/M0001_Initial.java");
        Files.writeString(initial, Files.readString(initial).replaceAll("\\.forModel\\(.*?\\)", ""));
        assertThat(project.manage(url, "migrate").err()).isEmpty();
        return project;
    }

    private static void assertKept(Sources project, String url, String page) throws Exception {
        try (var app = project.start(url)) {
            var staff = app.client().login(Users.objects(app.db()).get());
            assertThat(Pages.open(staff, "/admin/" + page + "/1/history/").text())
                    .contains("first", "inline");
            staff.get("/admin/" + page + "/add/").expect(200);
        }
    }

    @ParameterizedTest
    @EachEngine
    void permissionsAndHistoryFollowARenameAndAMove(Engine engine) throws Exception {
        try (var database = TestDatabase.empty(engine)) {
            var url = database.url();
            try (var app = migrated(url, "app = \"shop\"", "Item").start(url)) {
                var user = Users.of("eve", "!")
                        .withStaff(true)
                        .withPermissions(Set.of("shop.add_item"))
                        .save(app.db());
                Users.GROUPS.add(
                        app.db(),
                        user,
                        List.of(Groups.of("staff")
                                .withPermissions(Set.of("shop.change_item", "shop.add_note", "shop.view_note"))
                                .save(app.db())));
                app.client()
                        .login(user)
                        .submit(
                                "/admin/shop/item/add/",
                                Map.of("name", "first", "note_item-count", "1", "note_item-0-text", "inline"))
                        .expect(302);
            }

            assertKept(
                    migrated(url, "app = \"shop\"", "Article", "--rename", "shop_item=shop_article"),
                    url,
                    "shop/article");
            var moved = migrated(url, "app = \"stock\", table = \"shop_article\"", "Product");
            assertKept(moved, url, "stock/product");
            assertThat(moved.manage(url, "migrate", "shop", "0001").err()).isEmpty();
            try (var db = database.open()) {
                assertThat(Users.objects(db).get().permissions()).containsExactly("shop.add_item");
            }
        }
    }
}
