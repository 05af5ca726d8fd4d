package dev.reinhardt.migrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.drafting.Autodetector;
import dev.reinhardt.migrations.internal.drafting.Decisions;
import dev.reinhardt.migrations.internal.drafting.Drafter;
import dev.reinhardt.migrations.internal.drafting.Squash;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EvolutionTest extends OnEmptyDatabase {
    /** One value of one row. */
    private record Cell(RandomSchema.Tab table, long key, RandomColumn column) {}

    /** The text of each, or the constant of an enum. */
    private final Map<Cell, Object> cells = new HashMap<>();

    private int added;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void rowsSurviveASecondDiffIsEmptyAndGoingBackRestoresTheSchema(long seed) {
        var random = new Random(seed);
        var models = new RandomSchema(random);
        var migrations = new ArrayList<Migration>();
        var snapshots = new ArrayDeque<Map.Entry<List<Migration>, List<Object>>>();
        for (int round = 0; round < 6; round++) {
            snapshots.push(Map.entry(List.copyOf(migrations), snapshot()));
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
            assertThat(models.schema().tables().keySet())
                    .containsAll(live().keySet())
                    .allMatch(new Introspector(db)::exists);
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
        checkSquashed(migrations, models);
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
            assertThat(snapshot()).isEqualTo(snapshot.getValue());
        }
    }

    private List<Object> snapshot() {
        return List.of(live(), Catalogue.of(db));
    }

    /** As far as the apps' dependence on each other lets it be squashed, the history must lead a new database to the same tables. */
    private void checkSquashed(List<Migration> migrations, RandomSchema models) {
        var graph = new MigrationGraph(migrations);
        var all = new ArrayList<>(migrations);
        for (var last : graph.of(graph.apps().first()).reversed()) {
            if (all.size() == migrations.size()
                    && catchThrowableOfType(ConfigurationException.class, () -> Squash.of(graph, last, true)) == null) {
                all.add(Squash.of(graph, last, true));
            }
        }
        assertThat(migrator(all).migrate()).isEmpty();
        assertThat(Autodetector.diff(
                        MigrationGraph.replay(new MigrationGraph(all).all()), models.schema(), Decisions.ASSUMED))
                .isEmpty();
    }

    private void addRow(RandomSchema models, RandomSchema.Tab table, Random random) {
        var definition = RandomSchema.table(table);
        var row = Row.blank(definition);
        var written = new HashMap<RandomColumn, Object>();
        row = table.composite
                ? row.with(table.key, Values.parse(table.keyType, Integer.toString(++added)))
                        .with("part", "p")
                : row;
        row = table.hasCode ? row.with("code", "code" + ++added) : row;
        for (var column : table.columns) {
            var type = column.columns().getFirst().type();
            if (column.target != null) {
                var parent = Row.model(RandomSchema.table(column.target))
                        .objects(db)
                        .first()
                        .orElse(null);
                var keys = column.target.referenced(column.byCode);
                for (int i = 0; parent != null && i < keys.size(); i++) {
                    row = row.with(
                            column.columns().get(i).name(),
                            parent.get(keys.get(i).name()));
                }
                written.put(column, parent == null ? null : Values.format(row.get(column.name)));
            } else if (column.source == null && !(column.nullable && random.nextBoolean())) {
                boolean mayBecomeInteger = type.equals(SqlType.DOUBLE) || type.scale() >= 4;
                written.put(
                        column,
                        !column.constants.isEmpty()
                                ? models.constant(column)
                                : mayBecomeInteger ? String.valueOf(random.nextInt(99)) : models.value(type));
                row = row.with(column.name, stored(column, written.get(column)));
            }
        }
        long key = ((Number) Row.model(definition).objects(db).create(row).get(table.key)).longValue();
        written.forEach((column, value) -> cells.put(new Cell(table, key, column), value));
    }

    private static Object stored(RandomColumn column, Object value) {
        return Values.parse(
                column.columns().getFirst().type(),
                value instanceof RandomColumn.Constant constant ? column.held(constant.current()) : (String) value);
    }

    private void checkRows(RandomSchema models) {
        cells.keySet()
                .removeIf(cell -> !models.tables.contains(cell.table) || !cell.table.columns.contains(cell.column));
        for (var table : models.tables) {
            var definition = RandomSchema.table(table);
            var rows = Row.model(definition).objects(db).list().stream()
                    .collect(Collectors.toMap(row -> ((Number) row.get(table.key)).longValue(), row -> row));
            checkSearch(definition, rows.values());
            table.columns.stream()
                    .filter(column -> column.source != null)
                    .forEach(column -> rows.values().forEach(row -> checkComputed(column, row)));
            cells.forEach((cell, text) -> {
                if (cell.table.equals(table) && text != null) {
                    assertThat(rows.get(cell.key).get(cell.column.name))
                            .as(table.name + "." + cell.column.name)
                            .isEqualTo(stored(cell.column, text));
                }
            });
        }
    }

    /** Every text of the schema has the word "it", and so do the fills and defaults. */
    private void checkSearch(Table table, Collection<Row> rows) {
        if (table.findConstraint(table.name().replace('.', '_') + "_search").orElse(null)
                instanceof Constraint.Indexed index) {
            assertThat(Row.model(table).objects(db).search("it").count())
                    .isEqualTo(rows.stream()
                            .filter(row -> index.columns().stream().anyMatch(column -> row.get(column) != null))
                            .count());
        }
    }

    private static void checkComputed(RandomColumn column, Row row) {
        assertThat(Optional.ofNullable(row.get(column.name, Number.class)).map(Number::doubleValue))
                .isEqualTo(Optional.ofNullable(row.get(column.source.name, Number.class))
                        .map(number -> number.doubleValue() + 1));
    }
}
