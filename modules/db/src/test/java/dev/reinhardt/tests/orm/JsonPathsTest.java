package dev.reinhardt.tests.orm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.reinhardt.core.Default;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Id;
import dev.reinhardt.db.JsonColumn;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.query.JsonPath;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.tests.orm.Library.State;
import dev.reinhardt.tests.support.Parallel;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JsonPathsTest extends OnEachDatabase {
    record Place(@Size(max = 5) String city, double lat) {}

    record Details(
            @JsonProperty("ship_to") @Nullable Place place,
            @Digits(integer = 20, fraction = 2) BigDecimal total,
            int tries,
            boolean paid,
            @Nullable State state,
            @Nullable Instant sent,
            @Nullable LocalDate due,
            List<String> notes) {}

    @Model(app = "paths")
    record Parcel(
            @Id long id,
            @JsonColumn Details details,
            @JsonColumn @Nullable Map<String, Object> extra,
            @Default("0") int edits)
            implements ParcelModel {}

    record Stop(String name, Map<String, Integer> load) {}

    record Route(@JsonAlias("old") int number, List<Stop> stops) {
        Route {
            stops = stops.stream().sorted(Comparator.comparing(Stop::name)).toList();
        }
    }

    @Model(app = "paths")
    record Tour(@Id long id, @JsonColumn Route route) implements TourModel {}

    private static final JsonPath<Parcel, Details> DETAILS = JsonPath.of(Parcels.DETAILS);
    private static final JsonPath<Parcel, Map<String, Object>> EXTRA = JsonPath.of(Parcels.EXTRA);
    private static final TextExpr<Parcel> CITY = DETAILS.at(Details::place).text(Place::city);

    private QuerySet<Parcel> parcels;

    @BeforeEach
    void fill() {
        db.sql("DROP TABLE IF EXISTS paths_parcel").execute();
        Migrator.createTables(db, List.of(Parcels.MODEL));
        parcels = Parcels.objects(db);
        var first = new Details(
                new Place("Ü\"😀", 48.4),
                new BigDecimal("9.50"),
                10,
                true,
                State.DONE,
                Instant.parse("2025-03-30T01:30:00.999999999Z"),
                LocalDate.of(2025, 4, 1),
                List.of("a", "null"));
        parcels.create(Parcels.of(first, Map.of("a.b c", 1, "größe", "x", "0", true), 0));
        parcels.create(Parcels.of(
                new Details(new Place("ulm", -1.0E-7), new BigDecimal("100.00"), 9, false, null, null, null, List.of()),
                Map.of("a.b c", "one"),
                0));
        parcels.create(Parcels.of(
                new Details(null, new BigDecimal("12345678901234567.89"), -1, false, null, null, null, List.of())));
    }

    @Test
    void pathsAreReadWithTheirTypes() {
        assertThat(line(
                                parcels.limit(2),
                                CITY,
                                DETAILS.at(Details::place).number(Place::lat),
                                DETAILS.number(Details::total),
                                DETAILS.at(Details::paid).value(),
                                DETAILS.at(Details::state).value(),
                                DETAILS.time(Details::sent),
                                DETAILS.time(Details::due).month(),
                                DETAILS.at(Details::notes)
                                        .index(1, String.class)
                                        .asText())
                        .list())
                .containsExactly(
                        "Ü\"😀 48.4 9.50 true DONE 2025-03-30T01:30:00.999999Z 4 null",
                        "ulm -1.0E-7 100.00 false - - - -");
        assertThat(line(
                                parcels,
                                EXTRA.key("a.b c", Long.class).value(),
                                EXTRA.key("größe", String.class).asText(),
                                EXTRA.key("0", Boolean.class).value())
                        .list())
                .containsExactly("1 x true", "- - -", "- - -");
    }

    @Test
    void pathsFilterSortAndGroup() {
        var tries = DETAILS.number(Details::tries);
        assertThat(parcels.orderBy(tries.asc()).select(tries).list()).containsExactly(-1, 9, 10);
        assertThat(parcels.filter(DETAILS.number(Details::total).between(BigDecimal.TEN, new BigDecimal("200")))
                        .select(CITY)
                        .list())
                .containsExactly("ulm");
        assertThat(parcels.filter(CITY.eq("Ulm")).exists()).isFalse();
        assertThat(parcels.filter(DETAILS.at(Details::place).exists().not())
                        .select(tries)
                        .list())
                .containsExactly(-1);
        assertThat(parcels.filter(DETAILS.at(Details::state).value().eq(State.DONE))
                        .count())
                .isOne();
        assertThat(line(parcels, DETAILS.at(Details::paid).value(), tries.sum()).list())
                .containsExactly("false 8", "true 10");
    }

    @Test
    void anUpdateSetsAPathAndKeepsTheRest() {
        var before = parcels.list();
        var tries = DETAILS.at(Details::tries);
        assertThat(parcels.update(
                        tries.setTo(tries.asNumber(Integer.class)
                                .plus(Parcels.EDITS)
                                .plus(1)),
                        DETAILS.at(Details::notes).index(0, String.class).set("it's"),
                        EXTRA.key("k", Object.class).set(List.of(1)),
                        Parcels.EDITS.set(50)))
                .isEqualTo(3);
        var after = parcels.list();
        assertThat(after)
                .extracting(
                        row -> row.details().tries(),
                        row -> row.details().notes(),
                        row -> row.extra().get("k"),
                        Parcel::edits)
                .containsExactly(
                        tuple(11, List.of("it's", "null"), List.of(1), 50),
                        tuple(10, List.of("it's"), List.of(1), 50),
                        tuple(0, List.of("it's"), List.of(1), 50));
        assertThat(after)
                .map(row -> row.details().total())
                .isEqualTo(before.stream().map(row -> row.details().total()).toList());
        assertThat(parcels.filter(Parcels.DETAILS.eq(after.getLast().details())).count())
                .isOne();
    }

    @Test
    void whatAnotherProgramPutThereStays() {
        db.sql(
                        "UPDATE paths_parcel SET details = ?",
                        "{ \"theirs\": 1.10, \"ship_to\": {\"city\": \"a\", \"zip\": \"89\"}, \"total\": 1, \"tries\": 0, \"notes\": []}")
                .execute();
        parcels.update(DETAILS.at(Details::place).at(Place::city).set("b"));
        assertThat(db.sql("SELECT details FROM paths_parcel")
                        .first(String.class)
                        .orElseThrow()
                        .replace(" ", ""))
                .contains("\"theirs\":1.10", "\"zip\":\"89\"", "\"city\":\"b\"");
    }

    @Test
    void whatIsKeptStaysWithItsOwnItemAndNoAliasComesBack() {
        Migrator.createTables(db, List.of(Tours.MODEL));
        db.sql(
                        "INSERT INTO paths_tour (route) VALUES (?)",
                        "{\"old\":1,\"stops\":[{\"name\":\"a\",\"load\":{\"x\":1},\"gate\":7},{\"name\":\"b\",\"load\":{\"y\":2}}]}")
                .execute();
        var route = JsonPath.of(Tours.ROUTE);
        Tours.objects(db)
                .update(
                        route.at(Route::number).set(2),
                        route.at(Route::stops)
                                .index(0, Stop.class)
                                .at(Stop::name)
                                .set("z"));
        assertThat(Tours.objects(db).get().route())
                .isEqualTo(new Route(2, List.of(new Stop("b", Map.of("y", 2)), new Stop("z", Map.of("x", 1)))));
        assertThat(db.sql("SELECT route FROM paths_tour").first(String.class).orElseThrow())
                .doesNotContain("old")
                .matches(".*\"y\".*\"gate\".*");
        assertRefused(
                () -> Tours.objects(db)
                        .update(Tours.ID.set(9L), route.at(Route::number).set(3)),
                "both the key");
    }

    @Test
    void anUpdateIsCheckedAndLosesNoOther() throws Exception {
        assertThatThrownBy(() -> parcels.update(
                        DETAILS.at(Details::place).at(Place::city).set("too long"), Parcels.EDITS.set(1)))
                .isInstanceOfSatisfying(
                        ValidationException.class,
                        e -> assertThat(e.fieldErrors())
                                .map(FieldError::field)
                                .containsExactly("details.ship_to.city"));
        assertThatThrownBy(() -> parcels.update(
                        DETAILS.at(Details::notes).index(1, String.class).set("gap")))
                .isInstanceOf(ValidationException.class);
        assertThatThrownBy(() ->
                        parcels.update(DETAILS.at(Details::place).at(Place::lat).set(1.0)))
                .hasMessageContaining("details.ship_to.city");
        assertThat(parcels.select(Parcels.EDITS).list()).containsOnly(0);
        var increment =
                DETAILS.at(Details::tries).setTo(DETAILS.number(Details::tries).plus(1));
        Parallel.run(8, _ -> parcels.update(increment));
        assertThat(parcels.select(DETAILS.number(Details::tries)).list()).containsExactly(18, 17, 7);
    }

    @Test
    void aWrongPathIsNamed() {
        assertRefused(() -> DETAILS.at(details -> details.place()), "such as Address::city");
        assertRefused(() -> DETAILS.at(Details::tries).asText(), "Parcel.details.tries is a int");
        assertRefused(() -> DETAILS.key("x", String.class), "has no keys");
        assertRefused(() -> JsonPath.of(Parcels.EDITS), "Parcel.edits is no @JsonColumn");
        assertThatThrownBy(() -> EXTRA.key("a\".b", String.class)).isInstanceOf(ValidationException.class);
    }
}
