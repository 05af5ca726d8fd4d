package dev.reinhardt.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.internal.drafting.Drafter;
import dev.reinhardt.migrations.internal.drafting.Squash;
import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import dev.reinhardt.settings.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SquashTest extends OnEmptyDatabase {
    private static final Column NOTE = Column.of("note", SqlType.text(9)).nullable();
    private static final List<Migration> OLD = chain(
            List.of(Steps.createTable("shop_item", ID, NOTE), Steps.createTable("shop_gone", ID)),
            List.of(Steps.renameColumn("shop_item", "note", "label"), Steps.dropTable("shop_gone")),
            List.of(Steps.runSql("INSERT INTO shop_item (label) VALUES ('seed')")
                    .reversedBy("DELETE FROM shop_item")),
            List.of(Steps.addColumn("shop_item", Column.of("stock", SqlType.INTEGER))
                    .fill("7")));
    private static final Migration SQUASH = Squash.of(new MigrationGraph(OLD), OLD.getLast(), true);
    private static final Migration NEXT = new Drafter(new MigrationGraph(with(OLD, SQUASH)), "next")
            .next("shop", List.of(Steps.addColumn("shop_item", NOTE)), "");
    private static final List<Migration> ALL = with(OLD, SQUASH, NEXT);

    private static List<Migration> with(List<Migration> some, Migration... more) {
        return Stream.concat(some.stream(), Stream.of(more)).toList();
    }

    private List<String> rows() {
        return db.sql("SELECT CONCAT(label, stock) FROM shop_item WHERE note IS NULL")
                .list(String.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aDatabaseAtAnyPointOfTheOldHistoryEndsTheSameAndThenNeedsNoOldFile(int applied) {
        migrator(OLD.subList(0, applied)).migrate();
        var expected = with(applied == 0 ? List.of(SQUASH) : OLD.subList(applied, 4), NEXT);
        assertThat(migrator(ALL).pending()).isEqualTo(expected);
        assertThat(migrator(ALL).migrate()).isEqualTo(expected);
        assertThat(rows()).containsExactly("seed7");
        assertThat(migrator(OLD).pending()).isEmpty();
        assertThat(migrator(List.of(SQUASH, NEXT)).migrate()).isEmpty();
        migrator(List.of(SQUASH, NEXT)).migrate("shop", Migrator.ZERO);
        assertThat(live()).isEmpty();
        assertThat(migrator(ALL).pending()).containsExactly(SQUASH, NEXT);
    }

    @Test
    void theSquashIsShorterAndNumbersGoOn() {
        assertThat(SQUASH.steps())
                .map(StepText::describe)
                .map(words -> words.split(":", 2)[0])
                .containsExactly("Create table shop_item", "Run SQL", "Add column shop_item.stock");
        assertThat(Squash.of(new MigrationGraph(OLD), OLD.getLast(), false).steps())
                .hasSize(1);
        assertThat(NEXT.id()).isEqualTo("shop.0005_next");
        assertThat(NEXT.after()).containsExactly("shop.0001_squashed_0004");
    }

    @Test
    void itGoesBackIntoTheMiddleAndCanBeSquashedAgain() {
        var all = with(ALL, Squash.of(new MigrationGraph(ALL), NEXT, true));
        assertThat(migrator(all).migrate()).containsExactly(all.getLast());
        assertThat(migrator(all).migrate("shop", "0002")).containsExactly(NEXT, OLD.get(3), OLD.get(2));
        assertThatThrownBy(() -> migrator(List.of(SQUASH, NEXT)).migrate())
                .hasMessageContaining("Restore shop.0001_m, shop.0002_m");
        assertThat(migrator(all).migrate()).containsExactly(OLD.get(2), OLD.get(3), NEXT);
        assertThat(rows()).containsExactly("seed7");
        assertThat(migrator(List.of(all.getLast())).pending()).isEmpty();
    }

    @Test
    void anotherAppInBetweenIsNamed() {
        var between = new Drafter.Draft("blog.0001_m", List.of("shop.0004_m"), List.of());
        var last = new Drafter.Draft("shop.0005_m", List.of("blog.0001_m"), List.of());
        assertThatThrownBy(() -> Squash.of(new MigrationGraph(with(OLD, between, last)), last, true))
                .hasMessageContaining("blog.0001_m must run between two of these");
        assertThat(migrator(with(OLD, SQUASH, between, last)).migrate()).containsExactly(SQUASH, between, last);
    }

    @Test
    void aStepForOneEngineRunsOnlyThereInBothDirections() {
        var other = engine == Engine.SQLITE ? Engine.POSTGRESQL : Engine.SQLITE;
        var ran = new ArrayList<String>();
        var migrations = chain(List.of(
                Steps.runSql("no SQL at all").onlyOn(other),
                Steps.createTable("shop_item", ID),
                Steps.runJava("Elsewhere", _ -> ran.add("other")).onlyOn(other),
                Steps.runJava("Here", _ -> ran.add("forward"))
                        .onlyOn(engine, other)
                        .reversedBy(_ -> ran.add("back"))));
        migrator(migrations).migrate();
        migrator(migrations).migrate("shop", Migrator.ZERO);
        assertThat(ran).containsExactly("forward", "back");
    }
}
