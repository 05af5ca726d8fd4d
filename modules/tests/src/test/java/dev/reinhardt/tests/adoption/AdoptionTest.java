package dev.reinhardt.tests.adoption;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.internal.Scaffold;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ListField;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.OrderedField;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.TimeField;
import dev.reinhardt.db.ValueField;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestDatabase;
import dev.reinhardt.tests.support.EachEngine;
import dev.reinhardt.tests.writes.Pages;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** Tables with all that other programs put into them. */
@Tag("databases")
@ParameterizedClass
@EachEngine
class AdoptionTest {
    @Parameter
    Engine engine;

    @TempDir
    Path root;

    /** A database that only the driver has written to. */
    static TestDatabase filled(Engine engine, String more) throws Exception {
        var database = TestDatabase.empty(engine);
        var script = Scaffold.resource(
                        AdoptionTest.class, "/adoption/" + engine.name().toLowerCase(Locale.ROOT) + ".sql")
                + more;
        try (var db = database.open()) {
            db.jdbc(connection -> {
                try (var statement = connection.createStatement()) {
                    for (var sql : ((engine == Engine.SQLITE ? "PRAGMA foreign_keys = OFF;\n" : "") + script)
                            .strip()
                            .split(";\n", -1)) {
                        statement.execute(sql);
                    }
                }
                return true;
            });
        }
        return database;
    }

    @Test
    void allOfItIsAdoptedShownSavedDumpedAndLoaded() throws Exception {
        var wide = IntStream.range(0, 260)
                .mapToObj(i -> "c" + i + " bigint")
                .collect(joining(", ", "CREATE TABLE wide (id integer PRIMARY KEY, ", ");\n"));
        try (var database = filled(
                        engine,
                        wide + "CREATE INDEX far ON wide (c259);\nINSERT INTO wide (id, c259) VALUES (1, 259);\n");
                var trial = new Trial(root, database.url())) {
            assertThat(trial.summary).contains("pairs: It has no key, so it is read-only.");
            assertThat(trial.model("Pair").objects(trial.app.db()).list()).hasSize(3);
            assertThat(trial.source("Customer")).contains("@ColumnName(\"CustomerID\")", " id,", "@Computed(");
            // SQLite's mixed times are loaded in one spelling, and its sum of two doubles without the noise.
            trial.run(engine == Engine.SQLITE ? Set.of("events", "orders", "notes") : Set.of());
        }
    }

    @Test
    void eachValueIsReadFilteredAndWrittenAsItsOwnProgramMeansIt() throws Exception {
        try (var database = filled(engine, engine == Engine.SQLITE ? "INSERT INTO nullable VALUES (1, 99);\n" : "");
                var trial = new Trial(root, database.url())) {
            switch (engine) {
                case SQLITE -> {
                    sqliteSpellings(trial);
                    sqliteMisfits(trial);
                    sqliteRebuild(trial, database.url());
                }
                case MYSQL -> mysql(trial);
                default -> postgres(trial);
            }
            assertThat(trial.change("Zone", "0", "name", "nowhere")).isEmpty();
            widen(trial, "Zone", database.url());
            assertThat(trial.change("Zone", "0", "name", "Nowhere")).isEmpty();
            trial.app
                    .db()
                    .sql("UPDATE zones SET name = 'Nowhere at all' WHERE id = 0")
                    .execute();
            // The old program's own look-ups ignore case as before.
            assertThat(trial.app
                            .db()
                            .sql(
                                    "SELECT id FROM zones WHERE name = ?",
                                    engine == Engine.POSTGRESQL ? "Nowhere at all" : "NOWHERE AT ALL")
                            .list(Integer.class))
                    .containsExactly(0);
        }
    }

    private static void sqliteSpellings(Trial trial) {
        var db = trial.app.db();
        assertThat(trial.migration).contains("Warning: nullable has 1 reference to a missing row of index");
        assertThat(Pages.open(trial.client, "/admin/legacy/nullable/")
                        .select("tbody tr")
                        .text())
                .contains("99");
        assertThat(trial.summary)
                .contains("broken: It is left out, because it cannot be read", "mixed spells its times in 3 ways");
        assertThat(trial.source("Order"))
                .contains(
                        "Ref<Customer> customer,",
                        "to = \"code\"",
                        "@ManyToMany(through = OrderTag.class, relatedName = \"orders\") Many<Tag> tags");

        TimeField<Object, LocalDateTime> placed = trial.field("Order", "placed");
        ValueField<Object, Boolean> paid = trial.field("Order", "paid");
        var midnight = LocalDateTime.parse("2025-12-14T00:00");
        assertThat(keys(trial, "Order", placed.gte(midnight))).containsExactly(1L);
        assertThat(keys(trial, "Order", placed.lt(midnight))).containsExactly(2L);
        assertThat(keys(trial, "Order", placed.eq(midnight).and(paid.eq(true)))).containsExactly(1L);
        trial.model("Order")
                .objects(db)
                .filter(paid.eq(false))
                .update(placed.set(placed.plus(Duration.ofSeconds(2))), paid.set(true));
        assertThat(db.sql("SELECT placed || paid FROM orders WHERE id = 2").list(String.class))
                .containsExactly("2025-12-14 00:00:01t");

        assertThat(trial
                        .model("Note")
                        .objects(db)
                        .select(trial.<TimeField<Object, Instant>>field("Note", "until"))
                        .list()
                        .stream()
                        .map(Instant::toString))
                .containsExactly(
                        "2023-11-14T22:13:20Z",
                        "2023-11-14T22:13:21Z",
                        "2023-11-14T22:13:22Z",
                        "2023-11-14T22:13:20Z",
                        "9999-12-31T23:59:59Z",
                        "1970-01-01T00:00:00Z");
        assertThatThrownBy(() -> db.sql("SELECT * FROM notes").list(trial.model("Note")))
                .hasMessageContaining("notes.until");
        TimeField<Object, Instant> mixed = trial.field("Event", "mixed");
        var events = trial.model("Event");
        assertThat(events.objects(db).orderBy(mixed.asc()).list().stream()
                        .map(events.key()::get)
                        .map(Object.class::cast))
                .containsExactly(4L, 1L, 2L, 3L);
        assertThat(values(events, events.objects(db).get(1L)))
                .containsExactly(
                        "1",
                        "2024-03-05T10:30:15Z",
                        "2024-03-05T10:30:15Z",
                        "2024-03-05T10:30:15.123Z",
                        "2024-03-05T00:00:00Z",
                        "2024-03-05T10:30:15Z",
                        "2024-03-05",
                        "09:30",
                        "2024-03-05T10:30",
                        "2024-03-05T10:30:15Z",
                        "5000000000",
                        "true");
        events.save(db, events.build(events.objects(db).get(1L), Map.of(events.key(), 0L)));
        assertThat(db.sql(
                                "SELECT COUNT(*) FROM (SELECT DISTINCT zoned, unix, millis, julian, mixed, day, opens, written, created_at, big, ok FROM events WHERE id IN (1, 5))")
                        .list(Integer.class))
                .containsExactly(1);
    }

    private void widen(Trial trial, String model, String url) throws Exception {
        var file = root.resolve("src/main/java/shop/legacy/" + model + ".java");
        Files.writeString(file, Files.readString(file).replace("max = 9", "max = 99"));
        Trial.succeed(trial.project.manage(url, "makemigrations"));
        Trial.succeed(trial.project.manage(url, "migrate"));
    }

    private void sqliteRebuild(Trial trial, String url) throws Exception {
        widen(trial, "Note", url);
        assertThatThrownBy(trial.model("Zone").objects(trial.app.db())::delete)
                .isInstanceOf(ConflictException.class)
                .hasMessageContaining("Zones stay.");
        assertThat(String.join(
                        " ",
                        trial.app
                                .db()
                                .sql("SELECT sql FROM sqlite_master WHERE tbl_name = 'notes'")
                                .list(String.class)))
                .contains("varchar(99)", "ON UPDATE CASCADE DEFERRABLE INITIALLY DEFERRED", "(title COLLATE NOCASE)");
    }

    private static void sqliteMisfits(Trial trial) {
        var db = trial.app.db();
        var readings = trial.model("Reading").objects(db);
        for (long key : List.of(2L, 3L)) {
            assertThatThrownBy(() -> readings.get(key))
                    .isInstanceOf(DatabaseException.class)
                    .hasMessageStartingWith("readings, key " + key + ", column amount: ");
        }
        NumberField<Object, Long> amount = trial.field("Reading", "amount");
        assertThatThrownBy(readings.select(amount)::list).hasMessageContaining("readings.amount");
        assertThatThrownBy(readings.select(amount.sum())::list).hasMessageContaining("readings.amount");
        assertThat(trial.app
                        .manage("check", "--data")
                        .out()
                        .lines()
                        .map(line -> line.replaceFirst("Error: readings, (.*?):.*", "$1")))
                .containsExactly(
                        "key 2, column amount",
                        "key 2, column taken",
                        "key 2, column sure",
                        "key 2, column price",
                        "key 2, column ratio",
                        "key 3, column amount",
                        "key 3, column taken",
                        "key 4, column label",
                        "key 4, column amount");

        assertThat(Pages.open(trial.client, "/admin/legacy/reading/")
                        .select("mark")
                        .eachText())
                .contains("“n/a” does not fit", "“2.5” does not fit", "“soon” does not fit");
        assertThat(Pages.open(trial.client, "/admin/legacy/reading/3/change/")
                        .select("mark")
                        .eachText())
                .containsExactly("“n/a” does not fit", "“2024-02-30” does not fit");
        assertThat(trial.client.get("/admin/legacy/reading/export.csv").text()).contains("3,word,n/a,2024-02-30");
        assertThat(trial.change("Reading", "3", "label", "changed")).isEmpty();
        assertThat(db.sql("SELECT label || amount || taken FROM readings WHERE id = 3")
                        .list(String.class))
                .containsExactly("changedn/a2024-02-30");
        var exported = trial.client.get("/admin/legacy/reading/export.csv").text();
        assertThat(Pages.importCsv(trial.client, "/admin/legacy/reading/", exported))
                .isEmpty();
        assertThat(Pages.importCsv(trial.client, "/admin/legacy/reading/", exported.replace("n/a", "0")))
                .anyMatch(error -> error.contains("does not fit"));
        var deletion = "/admin/legacy/reading/4/delete/";
        trial.client
                .submit(deletion, Pages.controls(Pages.open(trial.client, deletion)))
                .expect(302);
        assertThat(db.sql("SELECT differences FROM admin_change WHERE verb = 'Deleted'")
                        .list(String.class)
                        .getFirst())
                .contains("\"2.5\"");
        // A row with stand-ins is never saved whole.
        assertThatThrownBy(() ->
                        new Misfits().tolerate(() -> trial.model("Reading").save(db, readings.get(3L))))
                .hasMessageStartingWith("readings, key 3, column amount");
    }

    private static void postgres(Trial trial) {
        var db = trial.app.db();
        assertThat(trial.summary)
                .contains(
                        "visits_old: Its rows are those of visits",
                        "later: It is left out",
                        "term holds months",
                        "Wrote src/main/java/shop/legacy/SalesCustomer.java");
        assertThat(trial.source("Customer")).contains("Many<Customer> friends");
        var samples = trial.model("Sample");
        var first = UUID.fromString("00000000-0000-4000-8000-000000000001");
        // The driver goes over to binary values once it has prepared the statement.
        for (int i = 0; i < 8; i++) {
            assertThat(db.transaction(() -> values(samples, samples.objects(db).get(first))))
                    .containsExactly(
                            first.toString(),
                            "34.8",
                            "1.23456789012345",
                            "1.0000000000000000000000000000000000000001",
                            "12.50",
                            "VALUE_5_STARS",
                            "[HAPPY, SO_SO]",
                            "2006",
                            "[a, b c]",
                            "[1, 2]",
                            "{{1,2},{3,NULL}}",
                            "[10.0.0.1/32]",
                            "{\"b\":1,\"a\":1.10}",
                            "[1]",
                            "PT26H0.5S",
                            "1 year 2 mons",
                            "192.168.0.1",
                            "10:30:00+02",
                            "(1,)",
                            "[1,5)",
                            "(1,2)",
                            "<a>b</a>",
                            "101",
                            "'a' 'cat' 'fat'",
                            "2024-03-05T10:30:15Z",
                            "0.1");
        }
        NumberField<Object, Double> warmth = trial.field("Sample", "warmth");
        OrderedField<Object, Duration> wait = trial.field("Sample", "theWait");
        TextField<Object> address = trial.field("Sample", "address");
        ListField<Object, String> tags = trial.field("Sample", "tags");
        assertThat(keys(
                        trial,
                        "Sample",
                        warmth.eq(34.8)
                                .and(wait.gt(Duration.ofDays(1)))
                                .and(address.startsWith("192."))
                                .and(tags.contains("b c"))))
                .containsExactly(first);
        assertThat(keys(trial, "Sample", address.eq("no address"))).isEmpty();
        assertThatThrownBy(() -> samples.objects(db).list())
                .hasMessageStartingWith("samples, key 00000000-0000-4000-8000-000000000002, column exact");

        assertThat(trial.change("Sample", first.toString(), "mood", "XX")).anyMatch(error -> error.contains("mood"));
        assertThat(trial.change("Sample", first.toString(), "year", "5"))
                .anyMatch(error -> error.contains("year") && error.contains("vintage_range"));
        for (var control : List.of("address", "grid", "opens", "span", "spot", "hosts")) {
            assertThat(trial.change("Sample", first.toString(), control, "{oops"))
                    .anyMatch(error -> error.contains(control) && error.contains("The database refuses this"));
        }
        assertThat(trial.change("Sample", first.toString(), "address", "010.0.0.2"))
                .isEmpty();
        db.sql("UPDATE samples SET wait = '1 month' WHERE id = ?", first).execute();
        assertThatThrownBy(() -> samples.objects(db).get(first)).hasMessageContaining("column wait");

        var payments = trial.model("Payment");
        var diverted = payments.save(
                db, payments.build(null, Map.of(trial.<Field<Object, ?>>field("Payment", "amount"), BigDecimal.ONE)));
        assertThat(db.sql("SELECT id FROM small_payments WHERE amount = 1").list(Integer.class))
                .containsExactly((Integer) payments.key().get(diverted));
        assertThat(trial.change(
                        "Payment",
                        db.sql("SELECT id FROM ONLY payments")
                                .list(String.class)
                                .getFirst(),
                        "amount",
                        "666"))
                .anyMatch(error -> error.contains("That amount is unlucky."));
    }

    private static void mysql(Trial trial) {
        var db = trial.app.db();
        var samples = trial.model("Sample");
        assertThat(values(samples, samples.objects(db).get(1L)))
                .containsExactly(
                        "1",
                        "34.8",
                        "1.2345677614212036",
                        "IT_S",
                        "[TRAILERS, DELETED_SCENES]",
                        "2006",
                        "false",
                        "513",
                        "3",
                        "true",
                        "18446744073709551615",
                        "{\"a\":1}",
                        "100:00:00",
                        "09:30",
                        "POINT(1 2)",
                        "1999-12-31",
                        "2024-03-05T10:30:15",
                        "1.50");
        NumberField<Object, Double> warmth = trial.field("Sample", "warmth");
        assertThat(keys(trial, "Sample", warmth.eq(34.8))).containsExactly(1L);
        assertThat(trial.app
                        .manage("check", "--data")
                        .out()
                        .lines()
                        .map(line -> line.replaceFirst("Error: samples, (.*?):.*", "$1")))
                .containsExactly(
                        "key 2, column born", "key 2, column until", "key 3, column born", "key 3, column until");
        for (var bad : Map.of(
                        "year", "5", "mood", "XX", "extras", "XX", "place", "nowhere", "price", "-1", "theWait", "soon")
                .entrySet()) {
            assertThat(trial.change("Sample", "1", bad.getKey(), bad.getValue()))
                    .as(bad.getKey())
                    .anyMatch(error -> error.contains(bad.getKey()));
        }
        assertThat(trial.change("Sample", "1", "place", "POINT(3 4)")).isEmpty();
        assertThat(trial.change("Sample", "1", "extras", "X", "TRAILERS")).isEmpty();
        assertThat(db.sql("SELECT CONCAT(extras, ST_AsText(place)) FROM samples WHERE id = 1")
                        .list(String.class))
                .containsExactly("Trailers,xPOINT(3 4)");
        assertThat(trial.model("Like").objects(db).find(UUID.fromString("00000000-0000-4000-8000-000000000001")))
                .isPresent();
        assertThat(db.sql(
                                "SELECT COUNT(*) FROM information_schema.statistics WHERE table_schema = DATABASE() AND index_name = 'user_id'")
                        .list(Integer.class))
                .containsExactly(2);
    }

    private static List<Object> keys(Trial trial, String name, Condition<Object> condition) {
        var model = trial.model(name);
        return List.copyOf(model.objects(trial.app.db())
                .filter(condition)
                .select(model.key().expr())
                .list());
    }

    private static List<String> values(ModelType<Object> model, Object row) {
        return model.fields().stream()
                .map(field -> String.valueOf(field.get(row)))
                .toList();
    }
}
