package dev.reinhardt.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.internal.drafting.Autodetector;
import dev.reinhardt.migrations.internal.drafting.Decisions;
import dev.reinhardt.migrations.internal.drafting.Drafter;
import dev.reinhardt.migrations.internal.drafting.Questioner;
import dev.reinhardt.migrations.internal.drafting.Squash;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Changes that would misread or lose values, unless somebody is asked or the steps come in the right order. */
class UnsafeChangesTest extends OnEmptyDatabase {
    private static final Column NAMES = Column.of("c", SqlType.text(64));
    private static final Column NUMBERS = Column.of("c", SqlType.INTEGER);

    private static Step.CreateTable table(Column... columns) {
        return Steps.createTable(
                "a", Stream.concat(Stream.of(ID), Stream.of(columns)).toArray(Column[]::new));
    }

    private static List<Step.OnTable> diff(
            List<Step.CreateTable> before, List<Step.CreateTable> after, Map<String, String> renames) {
        var questioner = new Questioner(renames, Set.of(), Map.of(), Set.of(), null);
        var steps = Autodetector.diff(Schema.EMPTY.after(before), Schema.EMPTY.after(after), questioner);
        questioner.finish();
        return steps;
    }

    private static void assertAsks(Step.CreateTable before, Step.CreateTable after, String words) {
        assertThatThrownBy(() -> diff(List.of(before), List.of(after), Map.of()))
                .hasMessageContaining(words);
    }

    /** Gives the migrations, of which the first is applied, with these rows in it. */
    private Migrator prepared(Column before, Column after, Map<String, String> renames, String rows) {
        var migrator =
                migrator(chain(List.of(table(before)), diff(List.of(table(before)), List.of(table(after)), renames)));
        migrator.migrate("shop", "0001");
        db.sql("INSERT INTO a (c) VALUES " + rows).execute();
        return migrator;
    }

    private List<String> held() {
        return db.sql("SELECT c FROM a ORDER BY id").list(String.class);
    }

    @Test
    void eachOfTheseNeedsADecision() {
        var columns = new Column[] {Column.of("n", SqlType.BIGINT), Column.of("up", SqlType.BIGINT)};
        var unique = Steps.unique("a_n", "n");
        assertAsks(
                table(columns).with(unique, Steps.foreignKey("f", "up", "a", "id", OnDelete.RESTRICT)),
                table(columns).with(unique, Steps.foreignKey("f", "up", "a", "n", OnDelete.RESTRICT)),
                "would now be read as keys of a.n");
        assertAsks(
                table(NUMBERS.computedAs("1")),
                table(NUMBERS.withDefault("0")),
                "ceasing to compute the column a.c loses its values");
        assertAsks(
                Steps.createTable("a", NAMES.key(), columns[0].key()),
                Steps.createTable("a", NAMES.key(), columns[1].key()),
                "The key of a has other columns");
        assertAsks(
                Steps.createTable("a", NAMES.key(), columns[0].key()),
                Steps.createTable("a", columns[0].key(), NAMES.key()),
                "another order");
        var whole = "(\"c\" IS NULL) OR (\"c\" IS NOT NULL%s)";
        assertAsks(
                table(NAMES.nullable()).with(Steps.check("a_r_whole", whole.formatted(""))),
                table(NAMES.nullable(), columns[0].nullable())
                        .with(Steps.check("a_r_whole", whole.formatted(" AND \"n\" IS NOT NULL"))),
                "--filled a.n");
    }

    @Test
    void aFillIsNotRecodedAndAFlagWinsOverAReusedCode() {
        prepared(
                        NUMBERS.nullable().withConstants("LOW=1", "HIGH=2"),
                        NUMBERS.withDefault("2").withConstants("LOW=1", "MID=2", "TOP=3"),
                        Map.of("a.c.HIGH", "TOP"),
                        "(1), (2), (NULL)")
                .migrate();
        assertThat(held()).containsExactly("1", "3", "2");
    }

    @Test
    void rowsThatContradictAnAssumedHistoryStopTheMigration() {
        var migrator = prepared(NAMES, NAMES.withConstants("DONE"), Map.of("a.c.OPEN", "DONE"), "('OPEN'), ('DONE')");
        assertThatThrownBy(migrator::migrate).hasMessageContaining("a.c holds DONE already");
        assertThat(held()).containsExactly("OPEN", "DONE");
    }

    @Test
    void aConstantOfAnotherBranchIsLeftAloneButStopsTheWayBack() {
        var migrator = migrator(chain(
                List.of(table(NAMES.withConstants("A"))),
                List.of(Steps.alterColumn("a", NAMES.withConstants("A", "X"))),
                List.of(Steps.alterColumn("a", NAMES.withConstants("A", "Y")))));
        migrator.migrate("shop", "0002");
        db.sql("INSERT INTO a (c) VALUES ('X')").execute();
        assertThat(migrator.migrate()).hasSize(1);
        assertThatThrownBy(() -> migrator.migrate("shop", "0001")).hasMessageContaining("a.c still holds X");
    }

    @Test
    void aConstantThatAForeignKeyHoldsIsRenamedOnBothSides() {
        Function<String, List<Step.CreateTable>> tables = name -> List.of(
                Steps.createTable("b", NAMES.key().withConstants(name)),
                table(NAMES.withConstants(name)).with(Steps.foreignKey("f", "c", "b", "c", OnDelete.RESTRICT)));
        var migrator = migrator(chain(
                tables.apply("OLD"),
                diff(tables.apply("OLD"), tables.apply("NEW"), Map.of("a.c.OLD", "NEW", "b.c.OLD", "NEW"))));
        migrator.migrate("shop", "0001");
        db.sql("INSERT INTO b VALUES ('OLD')").execute();
        db.sql("INSERT INTO a (c) VALUES ('OLD')").execute();
        migrator.migrate();
        assertThat(held()).containsExactly("NEW");
    }

    @Test
    void droppingAUniqueColumnWaitsForTheAppThatReferredToIt() {
        var target = Steps.createTable("b", ID, NAMES).with(Steps.unique("b_c", "c"));
        var all = new ArrayList<Migration>(List.of(
                new Drafter.Draft("geo.0001_m", List.of(), List.of(target)),
                new Drafter.Draft(
                        "shop.0001_m",
                        List.of("geo.0001_m"),
                        List.of(table(NAMES).with(Steps.foreignKey("f", "c", "b", "c", OnDelete.RESTRICT))))));
        var graph = new MigrationGraph(all);
        all.addAll(new Drafter(graph, null)
                .draft(
                        Autodetector.diff(
                                MigrationGraph.replay(graph.all()),
                                Schema.EMPTY.after(List.of(table(), Steps.createTable("b", ID))),
                                Decisions.ASSUMED),
                        Map.of("a", "shop", "b", "geo")));
        assertThat(migrator(all).migrate()).hasSameSizeAs(all);
    }

    @Test
    void fakingTakesOverOnlyWhatExists() {
        var old = chain(
                List.of(table()),
                List.of(Steps.runSql("INSERT INTO a (id) VALUES (1)")),
                List.of(Steps.createTable("b", ID)));
        var all = Stream.concat(old.stream(), Stream.of(Squash.of(new MigrationGraph(old), old.getLast(), true)))
                .toList();
        Stream.of("a", "b")
                .forEach(name -> db.sql("CREATE TABLE " + name + " (id bigint PRIMARY KEY)")
                        .execute());
        assertThatThrownBy(() -> migrator(all.subList(3, 4)).fakeInitial(true).migrate())
                .hasMessageContaining("it does more than create tables");
        assertThat(migrator(all).fakeInitial(true).migrate()).isEqualTo(old);
        assertThat(db.sql("SELECT id FROM a").list(Long.class)).containsExactly(1L);
        assertThatThrownBy(() -> migrator(all).migrate("shop", "0001"))
                .hasMessageContaining("More than one migration starts with shop.0001");
    }
}
