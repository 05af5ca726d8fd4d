package dev.reinhardt.tests.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.admin.AdminPart;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Groups;
import dev.reinhardt.auth.User;
import dev.reinhardt.auth.Users;
import dev.reinhardt.contrib.FlatPages;
import dev.reinhardt.contrib.FlatPagesApp;
import dev.reinhardt.contrib.Sites;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tasks.TaskState;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestResponse;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Who gets through each route of the admin. */
class AccessTest extends InTheAdmin {
    private static final Pattern OPEN = Pattern.compile("/admin/(login/|admin\\.(css|js))");

    @BeforeEach
    void start() {
        start(Engine.SQLITE);
        Variants.of(product("Cup"), "S").save(db);
        Makers.of("1", "Acme").save(db);
        Groups.of("Editors").save(db);
        FlatPages.of("/about/", "About", "")
                .withSite(Sites.of("example.com", "Example").save(db).ref())
                .save(db);
    }

    /** The status of each route, by its method and path. */
    private Map<String, Integer> walk(TestClient client) {
        var statuses = new TreeMap<String, Integer>();
        for (var route : app.get(Dispatcher.class).routes()) {
            if (route.path().startsWith("/admin/")
                    && !OPEN.matcher(route.path()).matches()
                    && !route.path().endsWith("/logout/")) {
                var path = route.path()
                        .replace("{key}", "1")
                        .replace("{field}", "name")
                        .replace("{id}", "none");
                var response = route.method().equals("GET")
                        ? client.get(path)
                        : client.submit(
                                path, Map.of("action", "delete", "all", "true", "confirm", "1", "name", "Taken"));
                statuses.put(
                        route.method() + " " + path,
                        response.status() == 302
                                        && !response.header("Location")
                                                .orElseThrow()
                                                .startsWith("/admin/login/")
                                ? 303
                                : response.status());
                assertThat(response.header("Content-Security-Policy").orElseThrow())
                        .contains("default-src 'self'")
                        .doesNotContain("unsafe");
            }
        }
        assertThat(statuses).hasSizeGreaterThan(90);
        assertThat(Products.objects(db).get().name()).isEqualTo("Cup");
        return statuses;
    }

    @Test
    void aVisitorIsSentToTheLoginPage() {
        assertThat(walk(app.client()).values()).containsOnly(302);
    }

    @Test
    void anAccountThatIsNotStaffIsRefusedWhateverItsPermissions() {
        assertThat(walk(app.client()
                                .login(Users.of("owner", "-")
                                        .withSuperuser(true)
                                        .save(db)))
                        .values())
                .containsOnly(403);
    }

    @Test
    void aViewerReadsOneModelAndNothingElse() {
        var viewer = staff("viewer", "shop.view_product");
        var statuses = walk(viewer);
        // These concern only the account's own views and tasks.
        assertThat(Stream.of(
                                "GET /admin/_jobs/none/",
                                "GET /admin/_jobs/none/file",
                                "POST " + PRODUCTS + "views/",
                                "POST " + PRODUCTS + "export/")
                        .map(statuses::remove))
                .containsExactly(404, 404, 303, 303);
        assertThat(statuses.values()).containsOnly(200, 403);
        assertThat(statuses.keySet())
                .filteredOn(route -> statuses.get(route) == 200)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Stream.of("/admin/", "/admin/_search/"),
                                Stream.of(
                                                "1/view/",
                                                "export/",
                                                "export.xlsx",
                                                "",
                                                "1/change/",
                                                "1/history/",
                                                "autocomplete/",
                                                "export.csv",
                                                "export.json")
                                        .map(PRODUCTS::concat))
                        .map("GET "::concat)
                        .toList());
        viewer.submit(PRODUCTS + "action/", Map.of("action", "run:Retire", "all", "true"))
                .expect(403);
        assertThat(open(viewer, PRODUCTS + "1/change/")
                        .select("main :is(input:not([type=hidden]), select, button), [data-inline]"))
                .isEmpty();
    }

    @Test
    void inlinesAndCascadesNeedTheChildsPermissions() {
        var clerk = staff("clerk", "shop.change_product", "shop.delete_product", "shop.view_variant");
        var url = PRODUCTS + "1/change/";
        edit(clerk, url, "variant_product-0-size", "Taken").expect(302);
        edit(clerk, url, "variant_product-0-_delete", "true").expect(403);
        edit(clerk, url, "variant_product-count", 2, "variant_product-1-size", "New")
                .expect(403);
        assertThat(clerk.submit(PRODUCTS + "1/delete/", Map.of("confirm", 2)).text())
                .contains("you may not delete");
        assertThat(edit(clerk, url, "maker", "1").expect(200).text()).doesNotContain("Acme");
        assertThat(Variants.objects(db).get().size()).isEqualTo("S");
    }

    @Test
    void onlyActiveStaffLogIn() {
        var user = (User) app.get(Accounts.class).create("ordinary", "", "a long passphrase");
        var client = app.client();
        Function<String, TestResponse> login = next -> client.submit(
                "/admin/login/", Map.of("username", "ordinary", "password", "a long passphrase", "next", next));
        login.apply("").expect(200);
        user.withStaff(true).withActive(false).save(db);
        login.apply("").expect(200);
        user.withStaff(true).save(db);
        assertThat(login.apply("//example.com/").header("Location")).contains("/admin/");
        client.get("/admin/").expect(200);
        client.submit("/admin/logout/", Map.of());
        assertThat(client.get("/admin/shop/maker/?q=a").header("Location"))
                .contains("/admin/login/?next=%2Fadmin%2Fshop%2Fmaker%2F%3Fq%3Da");
        root.withoutCsrf()
                .submit(PRODUCTS + "action/", Map.of("action", "run:Retire", "all", "true"))
                .expect(403);
    }

    @Test
    void aProjectSetsTheTitleAndPathReplacesATemplateAndAddsAPage() {
        Products.objects(db).update(Products.MAKER.set("1"));
        assertThat(root.get("/admin/shop/maker/1/delete/").text()).contains("Ask the office. 1 in the way.");
        assertThat(root.get("/admin/reports/").text()).contains("Sales are &lt;up&gt;.");
        try (var other = TestApp.of(new StoreApp())
                .fromModels()
                .set("admin.title", "Back room")
                .set("admin.url", "/back/")
                .set("auth.login_required", true)
                .start()) {
            assertThat(other.client()
                            .visit(other.client()
                                    .visit("/back/")
                                    .header("Location")
                                    .orElseThrow())
                            .text())
                    .contains("Log in · Back room");
        }
    }

    @Test
    void aFormThatCouldNeverBeSavedStopsTheStart() {
        try (var other = TestApp.of(new StoreApp())
                .fromModels()
                .with(() -> List.of(
                        (AdminPart) admin -> admin.register(Makers.MODEL).readOnly(Makers.NAME)))
                .start()) {
            assertThatThrownBy(other::client)
                    .hasMessageContaining("cannot add a Maker")
                    .hasMessageContaining("name");
        }
        try (var other = TestApp.of(new StoreApp())
                .fromModels()
                .with(() -> List.of(
                        (AdminPart) admin -> admin.register(Products.MODEL).inline(Variants.PRODUCT, Variants.STOCK)))
                .start()) {
            assertThatThrownBy(other::client).hasMessageContaining("cannot add a Variant");
        }
    }

    @Test
    void theBuiltInMigrationsGiveWhatTheModelsSay() {
        try (var other = TestApp.of(new AdminApp()).with(new FlatPagesApp()).start()) {
            var check = other.manage("makemigrations", "--check");
            assertThat(check.status()).as(check.out()).isZero();
        }
    }

    @Test
    void tasksAreShownRetriedAndCancelled() {
        var queue = app.get(TaskQueue.class);
        var failed = queue.enqueue(Tasks.SHIP, new Store.Parcel("<b>"));
        app.runTasks();
        assertThat(open(root, "/admin/tasks/").select("pre").text()).contains("No such town: <b>", "Store.ship(");
        staff("viewer", "tasks.view_task")
                .submit("/admin/tasks/", Map.of("id", failed.id(), "action", "retry"))
                .expect(403);
        root.submit("/admin/tasks/", Map.of("id", failed.id(), "action", "retry"))
                .expect(302);
        assertThat(open(root, "/admin/tasks/?state=pending").select("tbody tr").text())
                .isEqualTo("default 1 0 0 0");
        root.submit("/admin/tasks/", Map.of("id", failed.id(), "action", "cancel"))
                .expect(302);
        assertThat(failed.status().state()).isEqualTo(TaskState.CANCELLED);
    }
}
