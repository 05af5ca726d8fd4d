package dev.reinhardt.tests.writes.contract;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.reinhardt.auth.Users;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.Browsers;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestClient;
import dev.reinhardt.tests.support.EachEngine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.chrome.ChromeDriver;

/** What every way of writing a row promises, for every type of column and relation, on every database. */
@ParameterizedClass(name = "{0} on {1}")
@MethodSource("surfaces")
@Tag("databases")
class WriteContractTest {
    private static final String SPECIMENS = "cabinet_specimen";
    private static final int SEEDS = 6;

    private static TestApp app;
    private static ChromeDriver browser;
    private static Surface surface;

    @Parameter(0)
    String name;

    @Parameter(1)
    Engine engine;

    Database db;
    Cabinet.Drawer drawer;

    static Stream<Arguments> surfaces() {
        var everywhere = Stream.of("save", "update", "form", "admin", "inline", "rest", "import")
                .flatMap(name -> EachEngine.Chosen.engines().stream().map(engine -> Arguments.of(name, engine)));
        return Stream.concat(
                everywhere,
                Stream.of(
                                Arguments.of("form in Chromium", Engine.POSTGRESQL),
                                Arguments.of("admin in Chromium", Engine.SQLITE),
                                Arguments.of("inline in Chromium", Engine.SQLITE))
                        .filter(each -> EachEngine.Chosen.engines().contains(each.get()[1])));
    }

    @BeforeEach
    void start() {
        if (surface == null) {
            browser = name.endsWith("Chromium") ? Browsers.open() : null;
            app = TestApp.of(new CabinetApp())
                    .engine(engine)
                    .fromModels()
                    .set("encryption_keys", List.of("a key for the cabinet"))
                    .set("i18n.time_zone", FormSurface.ZONE.getId())
                    .start();
            Examples.FINDERS.forEach(code -> Finders.of(code).save(app.db()));
            Examples.STICKERS.forEach(key -> Stickers.of("no. " + key).save(app.db()));
            Examples.SLOTS.forEach(
                    key -> Bays.of(key, "s" + Examples.SLOTS.indexOf(key)).save(app.db()));
            surface = open(app.client()
                    .login(Users.of("root", "!")
                            .withStaff(true)
                            .withSuperuser(true)
                            .save(app.db())));
        }
        db = app.db();
        drawer = Drawers.of("top").save(db);
    }

    private Surface open(TestClient client) {
        var db = app.db();
        var opened = switch (name.replace(" in Chromium", "")) {
            case "save" -> new CodeSurface(db, false);
            case "update" -> new CodeSurface(db, true);
            case "form" -> new FormSurface(client, id -> "/form/" + id, "");
            case "admin" -> new FormSurface(client, id -> "/admin/cabinet/specimen/" + id + "/change/", "");
            case "inline" ->
                new FormSurface(
                        client,
                        id -> "/admin/cabinet/drawer/"
                                + Specimens.objects(db).get(id).drawerId() + "/change/",
                        "specimen_drawer-0-");
            case "rest" -> new RestSurface(client);
            default -> new ImportSurface(client);
        };
        if (browser == null) {
            return opened;
        }
        browser.get(app.url().resolve("/healthz").toString());
        client.cookies()
                .forEach((cookie, value) -> browser.manage().addCookie(new org.openqa.selenium.Cookie(cookie, value)));
        return new BrowserSurface(browser, app.url(), (FormSurface) opened);
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
        Optional.ofNullable(app).ifPresent(TestApp::close);
        browser = null;
        app = null;
        surface = null;
    }

    /** The only specimen, with a file and two links. */
    private long only(Map<Field<Cabinet.Specimen, ?>, Object> values) {
        Specimens.objects(db).delete();
        var row = Specimens.MODEL
                .build(Specimens.of(drawer).withScan(new StoredFile("scans/a b.pdf")), values)
                .save(db);
        Specimens.STICKERS.add(
                db, row, Stickers.objects(db).filter(Stickers.ID.lte(2L)).list());
        return row.id();
    }

    /** The bytes of each column, as the database itself gives them, and the links. */
    private Map<String, String> stored(long id) {
        var bytes = switch (engine) {
            case SQLITE -> "quote(\"%s\")";
            case MYSQL -> "HEX(CAST(\"%s\" AS BINARY))";
            default -> "CAST(\"%s\" AS text)";
        };
        var stored = new TreeMap<String, String>();
        var columns = Specimens.MODEL.table().columns();
        var sql = columns.stream()
                .map(column -> "COALESCE(%s, 'NULL')".formatted(bytes.formatted(column.name())))
                .collect(joining(", ", "SELECT ", " FROM " + SPECIMENS + " WHERE id = " + id));
        db.jdbc(connection -> {
            try (var statement = connection.createStatement();
                    var row = statement.executeQuery(sql)) {
                row.next();
                for (var field : Specimens.MODEL.fields()) {
                    for (var column : field.columns()) {
                        stored.merge(field.name(), row.getString(columns.indexOf(column) + 1), String::concat);
                    }
                }
                return stored;
            }
        });
        stored.put("stickers", links(id).toString());
        return stored;
    }

    private List<Long> links(long id) {
        return Specimens.STICKERS
                .of(db, Specimens.MODEL.refTo(id))
                .orderBy(Stickers.ID.asc())
                .select(Stickers.ID)
                .list();
    }

    private Set<String> changed(Map<String, String> before, long id) {
        var changed = stored(id);
        changed.entrySet().removeAll(before.entrySet());
        return changed.keySet();
    }

    @SuppressWarnings("unchecked")
    private List<Surface.Fault> send(long id, Map<Field<Cabinet.Specimen, ?>, Object> values) {
        var typed = new HashMap<String, Object>();
        values.forEach((field, value) ->
                typed.put(field.name(), surface.typed((Field<Cabinet.Specimen, Object>) field, value)));
        return surface.send(id, typed);
    }

    /** As another program left it: against today's rules, in its own JSON, and with a reference to a row that is gone. */
    private long foreignRow() {
        long id = only(new Examples(0, Examples.Reach.ALL).row());
        if (engine != Engine.SQLITE) {
            var widen = engine == Engine.MYSQL
                    ? "MODIFY brief varchar(99) NOT NULL DEFAULT ''"
                    : "ALTER brief TYPE varchar(99)";
            db.sql("ALTER TABLE " + SPECIMENS + " " + widen).execute();
        }
        db.sql("""
                UPDATE cabinet_specimen SET brief = 'longer than the model allows', slug = ' OLD ', email = ' no address ',
                    medium = -5000, status = 'PAID', paid_on = NULL,
                    address = '{ "country" : "GERMANY", "street" : "", "floor" : 3 }', amounts = '{"b": 1.0e1,   "a": 2}'""").execute();
        withoutForeignKeys("UPDATE cabinet_specimen SET finder_id = 'gone', mark_id = 99");
        return id;
    }

    /** SQLite's switch works only outside a transaction, on its one connection that writes. */
    private void withoutForeignKeys(String sql) {
        switch (engine) {
            case SQLITE ->
                Stream.of("PRAGMA foreign_keys = OFF", sql, "PRAGMA foreign_keys = ON")
                        .forEach(this::execute);
            case MYSQL ->
                db.transaction(() -> Stream.of("SET foreign_key_checks = 0", sql, "SET foreign_key_checks = 1")
                        .forEach(this::execute));
            default ->
                db.transaction(() -> Stream.of("SET LOCAL session_replication_role = replica", sql)
                        .forEach(this::execute));
        }
    }

    private void execute(String sql) {
        db.sql(sql).execute();
    }

    @Test
    void aRowThatIsSentBackUntouchedKeepsEveryByte() {
        for (int seed = 0; seed < SEEDS; seed++) {
            long id = only(new Examples(seed, Examples.Reach.ALL).row());
            var before = stored(id);

            assertThat(surface.send(id, Map.of())).as("seed " + seed).isEmpty();
            assertThat(stored(id)).as("seed " + seed).isEqualTo(before);
        }
    }

    @Test
    void whatAnotherProgramStoredIsKeptWhileAnotherFieldChanges() {
        long id = foreignRow();
        var before = stored(id);

        assertThat(surface.send(id, Map.of())).isEmpty();
        assertThat(stored(id)).isEqualTo(before);
        assertThat(send(id, Map.of(Specimens.LARGE, 41L))).isEmpty();
        assertThat(changed(before, id)).containsExactly("large");
    }

    @Test
    void changingOneFieldChangesOnlyThat() {
        long id = only(new Examples(1, Examples.Reach.ALL).row());
        var examples = new Examples(2, surface.reach());
        for (var field : Examples.fields()) {
            var had = field.get(Specimens.objects(db).get(id));
            var value = Stream.generate(() -> Optional.ofNullable(examples.value(field)))
                    .filter(other -> !Objects.deepEquals(other.orElse(""), requireNonNullElse(had, "")))
                    .findFirst()
                    .orElseThrow()
                    .orElse(null);
            var before = stored(id);

            assertThat(send(id, Collections.singletonMap(field, value)))
                    .as(field.name())
                    .isEmpty();
            assertThat(changed(before, id)).as("%s = %s", field.name(), value).containsExactly(field.name());
            assertThat((Object) field.get(Specimens.objects(db).get(id)))
                    .as(field.name())
                    .isEqualTo(value);
        }
        if (surface.writesLinks()) {
            var before = stored(id);

            assertThat(surface.send(id, Map.of("stickers", List.of(2, 3)))).isEmpty();
            assertThat(changed(before, id)).containsExactly("stickers");
            assertThat(links(id)).containsExactly(2L, 3L);
        }
    }

    @Test
    void whatOneSurfaceRefusesAllDo() {
        long id = only(Map.of());
        Specimens.of(Drawers.of("bottom").save(db)).withSlug("taken").save(db);

        refuses(id, Specimens.BRIEF, "eleven long", "brief max_length");
        Specimens.objects(db).filter(Specimens.ID.eq(id)).update(Specimens.COST.set(Money.of("1", "EUR")));
        refuses(id, Specimens.COST.AMOUNT, new BigDecimal("1.23456"), "cost.amount digits");
        refuses(id, Specimens.EMAIL, "nobody", "email email");
        refuses(id, Specimens.MEDIUM, -1001, "medium min");
        refuses(id, Specimens.PRICE, new BigDecimal("1.234"), "price digits");
        refuses(id, Specimens.PAID_ON, LocalDate.of(2999, 1, 1), "paidOn past_or_present");
        refuses(id, Specimens.SLUG, " TAKEN", "slug unique");
        refuses(id, Specimens.STATUS, Cabinet.Status.PAID, "paidOn dated_if_paid");
        refuses(
                id,
                Specimens.ADDRESS,
                new Cabinet.Address("", "GERMANY"),
                "address.street required",
                "address.country max_length");
    }

    /** Each expected fault is a path and a code. Its message must be the one that a plain save gives. */
    private void refuses(long id, Field<Cabinet.Specimen, ?> field, Object value, String... expected) {
        var before = stored(id);
        var row = Specimens.MODEL.build(Specimens.objects(db).get(id), Map.of(field, value));
        var ofSave = catchThrowableOfType(ReinhardtException.class, () -> row.save(db))
                .fieldErrors();
        var faults = send(id, Map.of(field, value));

        assertThat(ofSave).map(error -> error.field() + " " + error.code()).containsExactly(expected);
        assertThat(faults)
                .as(field.name())
                .zipSatisfy(
                        ofSave,
                        (fault, error) -> assertThat(fault)
                                .isEqualTo(new Surface.Fault(
                                        error.field(), error.message(), fault.code() == null ? null : error.code())));
        assertThat(stored(id)).isEqualTo(before);
    }

    @Test
    void allFaultsComeAtOnce() {
        var faults = send(only(Map.of()), Map.of(Specimens.BRIEF, "eleven long", Specimens.MEDIUM, -1001));

        // An update's values are checked one by one, each as it is assigned.
        assertThat(faults)
                .map(Surface.Fault::path)
                .hasSize(name.equals("update") ? 1 : 2)
                .isSubsetOf("brief", "medium")
                .doesNotHaveDuplicates();
    }

    @Test
    void whatOneSurfaceNormalizesAllDoBeforeTheyCheckIt() {
        long id = only(Map.of());

        assertThat(send(id, Map.of(Specimens.SLUG, "    Ten-LONGER    "))).isEmpty();
        assertThat(Specimens.objects(db).get(id).slug()).isEqualTo("ten-longer");
    }

    @Test
    void whatASurfaceWritesOutItReadsBack() {
        for (int seed = 0; seed < SEEDS; seed++) {
            long id = only(new Examples(seed, surface.reach()).row());
            var before = stored(id);
            var secret = Specimens.objects(db).get(id).hidden();
            var written = surface.show(id);
            Specimens.MODEL
                    .build(Specimens.objects(db).get(id), new Examples(~seed, Examples.Reach.CONTROLS).row())
                    .save(db);

            assertThat(surface.send(id, written)).as("seed " + seed).isEmpty();
            // Each write encrypts anew.
            assertThat(changed(before, id)).as("seed " + seed).isSubsetOf("hidden");
            assertThat(Specimens.objects(db).get(id).hidden()).isEqualTo(secret);
        }
    }
}
