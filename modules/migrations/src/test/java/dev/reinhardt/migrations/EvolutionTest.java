package dev.reinhardt.migrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.Row;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.drafting.Autodetector;
import dev.reinhardt.migrations.internal.drafting.Decisions;
import dev.reinhardt.migrations.internal.drafting.Drafter;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EvolutionTest extends OnEmptyDatabase {
    /** One value of one row. */
    private record Cell(RandomSchema.Tab table, long key, RandomSchema.Col column) {}

    private final Map<Cell, String> cells = new HashMap<>();

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void rowsSurviveASecondDiffIsEmptyAndGoingBackRestoresTheSchema(long seed) {
        var random = new Random(seed);
        var models = new RandomSchema(random);
        var migrations = new ArrayList<Migration>();
        var snapshots = new ArrayDeque<Map.Entry<List<Migration>, Map<String, Set<Object>>>>();
        for (int round = 0; round < 6; round++) {
            snapshots.push(Map.entry(List.copyOf(migrations), live()));
            models.evolve();
            var graph = new MigrationGraph(migrations);
            var steps = Autodetector.diff(MigrationGraph.replay(graph.all()), models.schema(), models);
            migrations.addAll(new Drafter(graph, null)
                    .draft(
                            steps,
                            models.tables.stream().collect(Collectors.toMap(table -> table.name, table -> table.app))));
            migrator(migrations).migrate();
            assertThat(Autodetector.diff(
                            MigrationGraph.replay(new MigrationGraph(migrations).all()),
                            models.schema(),
                            Decisions.ASSUMED))
                    .isEmpty();
            assertThat(live().keySet()).isEqualTo(models.schema().tables().keySet());
            checkRows(models);
            Schema.inDependencyOrder(models.schema().tables().values())
                    .forEach(table -> addRow(
                            models,
                            models.tables.stream()
                                    .filter(each -> each.name.equals(table.name()))
                                    .findFirst()
                                    .orElseThrow(),
                            random));
        }
        for (var snapshot : snapshots) {
            var earlier = new MigrationGraph(snapshot.getKey());
            for (var app : new MigrationGraph(migrations).apps()) {
                migrator(migrations)
                        .migrate(
                                app,
                                earlier.of(app).isEmpty()
                                        ? Migrator.ZERO
                                        : earlier.of(app).getLast().id().substring(app.length() + 1));
            }
            assertThat(live()).isEqualTo(snapshot.getValue());
        }
    }

    private void addRow(RandomSchema models, RandomSchema.Tab table, Random random) {
        var definition = RandomSchema.table(table);
        var row = Row.blank(definition);
        var written = new HashMap<RandomSchema.Col, String>();
        for (var column : table.columns) {
            var type = definition.column(column.name).type();
            var text = column.target != null
                    ? db.sql("SELECT MAX(" + column.target.key + ") FROM " + column.target.name)
                            .first(String.class)
                            .orElse(null)
                    : column.nullable && random.nextBoolean()
                            ? null
                            : type.equals(SqlType.DOUBLE) || type.scale() == 4
                                    ? String.valueOf(random.nextInt(99))
                                    : models.value(type);
            row = row.with(column.name, text == null ? null : Values.parse(type, text));
            written.put(column, text);
        }
        long key = ((Number) Row.model(definition).objects(db).create(row).get(table.key)).longValue();
        written.forEach((column, text) -> cells.put(new Cell(table, key, column), text));
    }

    private void checkRows(RandomSchema models) {
        cells.keySet()
                .removeIf(cell -> !models.tables.contains(cell.table) || !cell.table.columns.contains(cell.column));
        for (var table : models.tables) {
            var definition = RandomSchema.table(table);
            var rows = Row.model(definition).objects(db).list().stream()
                    .collect(Collectors.toMap(row -> ((Number) row.get(table.key)).longValue(), row -> row));
            checkSearch(definition, rows.values());
            cells.forEach((cell, text) -> {
                if (cell.table.equals(table) && text != null) {
                    assertThat(rows.get(cell.key).get(cell.column.name))
                            .as(table.name + "." + cell.column.name)
                            .isEqualTo(Values.parse(
                                    definition.column(cell.column.name).type(), text));
                }
            });
        }
    }

    /** Every text of the schema has the word "it", and so do the fills and defaults. */
    private void checkSearch(Table table, Collection<Row> rows) {
        if (table.findConstraint(table.name() + "_search").orElse(null) instanceof Constraint.Indexed index) {
            assertThat(Row.model(table).objects(db).search("it").count())
                    .isEqualTo(rows.stream()
                            .filter(row -> index.columns().stream().anyMatch(column -> row.get(column) != null))
                            .count());
        }
    }
}
