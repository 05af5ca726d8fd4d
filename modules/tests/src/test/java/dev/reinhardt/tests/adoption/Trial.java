package dev.reinhardt.tests.adoption;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Installed;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.testkit.TestResponse;
import dev.reinhardt.tests.support.Sources;
import dev.reinhardt.tests.writes.Pages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Adopts a database as the manual says, with no edit by hand, and then uses all of it. */
final class Trial implements AutoCloseable {
    private static final int ATTEMPTS = 40;

    final Sources project;
    final TestApp app;
    final TestClient client;
    final String summary;
    final String migration;
    final List<ModelType<?>> models;
    private final Path root;

    Trial(Path root, String url) throws Exception {
        this.root = root;
        project = new Sources(root).java("Shop", "@Project(apps = AdminApp.class) class Shop {}");
        summary = succeed(project.manage(url, "inspectdb", "--package", "shop.legacy"));
        succeed(project.manage(url, "makemigrations"));
        app = project.start(url);
        models = app.get(Installed.class).all(dev.reinhardt.core.Part.class).stream()
                .<ModelType<?>>flatMap(part ->
                        part instanceof ModelType<?> model && model.app().equals("legacy")
                                ? Stream.of(model)
                                : Stream.empty())
                .toList();
        var before = contents(app.db());
        migration = succeed(app.manage("migrate", "--fake-initial"));
        assertThat(migration).contains("legacy.0001_initial (faked)");
        assertThat(succeed(app.manage("check"))).isEqualTo("No problems found.\n");
        assertThat(contents(app.db())).isEqualTo(before);
        client = app.client().login(app.get(Accounts.class).createSuperuser("tester", "", "a long passphrase"));
    }

    static String succeed(TestApp.Output output) {
        assertThat(output.status()).as(output.toString()).isZero();
        return output.out();
    }

    /** All that must hold of any database. {@code respelled} are the tables whose values are equal, but not written alike, after a load. */
    void run(Set<String> respelled) throws Exception {
        var before = contents(app.db());
        models.forEach(this::openAndSave);
        assertSame(contents(app.db()), before, Set.of());
        var dump = root.resolve("dump.json");
        succeed(app.manage("dumpdata", "legacy", "-o", dump.toString()));
        try (var empty = TestDatabase.empty(app.db().engine());
                var copy = project.start(empty.url())) {
            succeed(copy.manage("migrate"));
            succeed(copy.manage("loaddata", dump.toString()));
            assertSame(contents(copy.db()), before, respelled);
            assertThat(succeed(copy.manage("dumpdata", "legacy")).lines())
                    .containsExactlyElementsOf(Files.readAllLines(dump));
        }
        models.stream()
                .filter(model -> !model.isReadOnly())
                .sorted(Comparator.comparingInt(model ->
                        model.table().constraints(Constraint.References.class).size()))
                .forEach(this::add);
    }

    @SuppressWarnings("unchecked")
    ModelType<Object> model(String name) {
        return (ModelType<Object>) models.stream()
                .filter(model -> model.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not among " + models));
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <F> F field(String model, String name) {
        return (F) model(model)
                .field(name)
                .orElseThrow(() -> new AssertionError(
                        name + " is not among " + model(model).fields()));
    }

    String source(String name) {
        return Sources.read(root.resolve("src/main/java/shop/legacy/" + name + ".java"));
    }

    static String list(ModelType<?> model) {
        return "/admin/legacy/" + Escape.url(model.name().toLowerCase(Locale.ROOT)) + "/";
    }

    /** Saves a row with one value changed, and gives the page's errors. */
    List<String> change(String model, String key, String control, String... values) {
        var url = list(model(model)) + key + "/change/";
        var controls = Pages.controls(Pages.open(client, url));

        controls.put(control, List.of(values));
        return errors(client.submit(url, controls));
    }

    private static List<String> errors(TestResponse answer) {
        return answer.status() == 302
                ? List.of()
                : Jsoup.parse(answer.expect(200).text()).select(".errors, [role=alert]").stream()
                        .map(error -> error.id() + ": " + error.text())
                        .toList();
    }

    private static void assertSame(
            Map<String, List<String>> found, Map<String, List<String>> wanted, Set<String> except) {
        wanted.forEach((table, rows) -> {
            assertThat(found.get(table)).as(table).hasSameSizeAs(rows);
            for (int i = 0; i < rows.size() && !except.contains(table); i++) {
                assertThat(found.get(table).get(i)).as(table).isEqualTo(rows.get(i));
            }
        });
    }

    /** Every row of every table as the driver gives it, with nothing of ours between. */
    private Map<String, List<String>> contents(Database db) {
        var contents = new TreeMap<String, List<String>>();
        for (var model : models.stream().filter(each -> !each.isView()).toList()) {
            var columns = model.table().storedColumns().stream()
                    .map(column -> db.dialect().quote(column.name()))
                    .map(name -> db.engine() == Engine.SQLITE
                            ? "quote(" + name + ")"
                            : db.engine() == Engine.MYSQL ? "HEX(CAST(" + name + " AS BINARY))" : name)
                    .toList();
            contents.put(model.tableName(), db.jdbc(connection -> {
                var rows = new ArrayList<String>();
                try (var statement = connection.createStatement();
                        var found = statement.executeQuery("SELECT " + String.join(", ", columns) + " FROM "
                                + db.dialect().quoteTable(model.tableName()))) {
                    while (found.next()) {
                        var row = new StringJoiner(" | ");
                        for (int i = 1; i <= columns.size(); i++) {
                            row.add(found.getString(i));
                        }
                        rows.add(row.toString());
                    }
                }
                return rows.stream().sorted().toList();
            }));
        }
        return contents;
    }

    private void openAndSave(ModelType<?> model) {
        var list = Pages.open(client, list(model));
        // A view may take a second for each page.
        list.select("thead a[href]").stream()
                .limit(model.isView() ? 1 : 9)
                .forEach(sort -> Pages.open(client, sort.attr("href")));
        Stream.of("?p=999999", "export.csv", "export.json", "autocomplete/?q=a")
                .forEach(page -> client.get(list(model) + page).expect(200));
        var rows = links(list);
        assertThat(rows.isEmpty())
                .as(model.name())
                .isEqualTo(!model.objects(app.db()).exists());
        for (var url : rows.subList(0, Math.min(rows.size(), model.isView() ? 1 : 4))) {
            var page = Pages.open(client, url);
            Pages.open(client, url.replace("/change/", "/history/"));
            if (!model.isReadOnly()) {
                Pages.open(client, url.replace("/change/", "/delete/"));
                assertThat(errors(client.submit(url, Pages.controls(page))))
                        .as(url)
                        .isEmpty();
            }
        }
        Stream.of("add/", "import/")
                .forEach(page -> client.get(list(model) + page).expect(model.isReadOnly() ? 403 : 200));
    }

    private static List<String> links(Document list) {
        return list.select("tbody a[href$=/change/]").eachAttr("href");
    }

    /** Types the first row in again, with new values where they must be unique, or where there is no row to copy. */
    private <M> void add(ModelType<M> model) {
        var url = list(model) + "add/";
        var controls = Pages.controls(Pages.open(client, url));
        for (var first :
                links(Pages.open(client, list(model))).stream().limit(1).toList()) {
            Pages.controls(Pages.open(client, first)).forEach((name, values) -> {
                if (!name.equals("_seen")) {
                    controls.put(name, values);
                }
            });
        }
        var unique = model.table().constraints(Constraint.Indexed.class).stream()
                .filter(Constraint.Indexed::unique)
                .flatMap(index -> index.columns().stream())
                .toList();
        var fresh = model.fields().stream()
                .filter(field -> !model.isAutomatic(field) && field.type() != Boolean.class)
                .filter(field -> field.column().isKey()
                        || field.columns().stream().anyMatch(column -> unique.contains(column.name()))
                        || (!field.column().fillsItself()
                                && String.join("", controls.getOrDefault(field.name(), List.of()))
                                        .isEmpty()))
                .toList();
        long count = model.objects(app.db()).count();
        var random = new Random(1);
        List<String> errors = List.of();
        for (int attempt = 0; attempt == 0 || (attempt < ATTEMPTS && !errors.isEmpty()); attempt++) {
            fresh.forEach(field -> controls.put(field.name(), List.of(invent(field, random))));
            errors = errors(client.submit(url, controls));
        }
        assertThat(errors).as(model + " " + controls).isEmpty();
        assertThat(model.objects(app.db()).count()).as(model.name()).isEqualTo(count + 1);
    }

    private String invent(Field<?, ?> field, Random random) {
        if (field instanceof RefField<?, ?, ?> reference) {
            return anyKey(reference.targetKey(), random);
        }
        return switch (field.column().type().kind()) {
            case UUID -> new UUID(random.nextLong(), random.nextLong()).toString();
            case DATE -> "2007-02-1" + random.nextInt(10);
            case DATETIME, INSTANT -> "2007-02-03T04:1" + random.nextInt(10);
            case TEXT -> "a" + random.nextInt(10);
            default -> Integer.toString(20_000 + random.nextInt(10_000));
        };
    }

    private <R, K> String anyKey(Field<R, K> key, Random random) {
        var keys = key.model().objects(app.db()).select(key.expr()).limit(100).list();
        return key.format(keys.get(random.nextInt(keys.size())));
    }

    @Override
    public void close() {
        app.close();
    }
}
