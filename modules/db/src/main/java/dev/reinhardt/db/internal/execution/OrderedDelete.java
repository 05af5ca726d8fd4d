package dev.reinhardt.db.internal.execution;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.internal.dialect.MysqlDialect;
import dev.reinhardt.db.internal.execution.CascadeGraph.Reference;
import dev.reinhardt.db.internal.execution.CascadeGraph.TableName;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One delete with its cascade, made by hand: each row goes before those that it refers to. The database still checks every
 * statement, so a row that stays protects as it always does. It needs a transaction.
 */
final class OrderedDelete {
    /** They are all held in memory. */
    private static final int MAX_ROWS = 100_000;

    private static final int ROWS_IN_A_STATEMENT = 200;

    /** A row, by its key and the columns of its references. In a table with no key, rows that agree in those share one, and their fate. */
    private static final class Doomed {
        final TableName table;
        final Map<String, @Nullable Object> values = new LinkedHashMap<>();
        final Set<String> nullable = new HashSet<>();
        final Map<Reference, Doomed> parents = new HashMap<>();
        int children;

        Doomed(TableName table) {
            this.table = table;
        }

        /** As text, since the two ends of a reference may be an int and a long. */
        List<@Nullable String> texts(Collection<String> columns) {
            return columns.stream()
                    .map(values::get)
                    .<@Nullable String>map(value -> value == null ? null : Values.format(value))
                    .toList();
        }
    }

    private final Executor executor;
    private final Dialect dialect;
    private final CascadeGraph graph;
    private final Set<Doomed> remaining = new LinkedHashSet<>();
    private final Set<List<?>> seen = new HashSet<>();

    OrderedDelete(Executor executor, CascadeGraph graph) {
        this.executor = executor;
        this.dialect = executor.dialect();
        this.graph = graph;
    }

    /** Gives the number of the table's own rows that matched. */
    long run(Table table, SqlExpression where) {
        var key = table.keys().stream().map(Column::name).toList();
        var columns = table.keys().stream()
                .<SqlExpression>map(column -> new SqlExpression.Col(table.name(), column))
                .toList();
        var matching = Select.from(table.name(), columns)
                .and(where)
                .limited(MAX_ROWS + 1)
                .withLock(Select.Locking.WAIT);
        List<Map<String, @Nullable Object>> keys =
                executor.query(executor.writer().select(matching), row -> read(graph.root(), key, row).values);
        collect(key, keys);
        link();
        deleteChildrenFirst();
        cutCircles();
        deleteChildrenFirst();
        // These refer to each other in a circle that cannot be cut. The database has the last word on them.
        delete(List.copyOf(remaining));
        return keys.size();
    }

    private void collect(List<String> key, List<Map<String, @Nullable Object>> keys) {
        var found = new ArrayDeque<>(List.of(load(graph.root(), key, keys)));
        while (!found.isEmpty()) {
            var parents = found.poll();
            for (var reference : graph.references()) {
                if (reference.cascades()
                        && !parents.isEmpty()
                        && reference.parent().equals(parents.getFirst().table)) {
                    var wanted = parents.stream()
                            .map(parent -> referringTo(parent, reference))
                            .filter(values -> !values.containsValue(null))
                            .toList();
                    found.add(load(reference.child(), key, wanted));
                }
            }
        }
    }

    private static Map<String, @Nullable Object> referringTo(Doomed parent, Reference reference) {
        var values = new LinkedHashMap<String, @Nullable Object>();
        for (int i = 0; i < reference.columns().size(); i++) {
            values.put(
                    reference.columns().get(i),
                    parent.values.get(reference.keys().get(i)));
        }
        return values;
    }

    /** Locks the rows that have any of these values, and gives those that are new. */
    private List<Doomed> load(TableName table, List<String> rootKey, List<Map<String, @Nullable Object>> wanted) {
        var columns = Stream.concat(
                        rootKey.stream().filter(_ -> table.equals(graph.root())), graph.columnsOf(table).stream())
                .distinct()
                .toList();
        var select = columns.stream()
                .map(dialect::quote)
                .collect(joining(", ", "SELECT ", " FROM " + table.quoted(dialect)));
        var fresh = new ArrayList<Doomed>();
        int room = MAX_ROWS - remaining.size();
        for (var condition : conditions(wanted)) {
            var rows = executor.query(
                    condition.wrap(select, " LIMIT " + (MAX_ROWS + 1) + " FOR UPDATE"),
                    row -> read(table, columns, row));
            rows.stream()
                    .filter(row -> seen.add(List.of(table, row.texts(columns))))
                    .forEach(fresh::add);
            if (fresh.size() > room || rows.size() > MAX_ROWS) {
                throw new ConflictException(
                        "This delete must be made in order, and it reaches more than 100,000 rows. Delete the rows that refer to these first.");
            }
        }
        remaining.addAll(fresh);
        return fresh;
    }

    private Doomed read(TableName table, List<String> columns, ResultSet result) throws SQLException {
        var row = new Doomed(table);
        for (int i = 0; i < columns.size(); i++) {
            row.values.put(columns.get(i), value(result, i + 1));
            if (result.getMetaData().isNullable(i + 1) == ResultSetMetaData.columnNullable) {
                row.nullable.add(columns.get(i));
            }
        }
        return row;
    }

    /** The driver's own objects would not bind as the same value: it takes a small number for a boolean, and moves times. */
    private @Nullable Object value(ResultSet result, int index) throws SQLException {
        var columns = result.getMetaData();
        boolean mysql = dialect instanceof MysqlDialect;
        return switch (columns.getColumnType(index)) {
            case Types.BOOLEAN, Types.BIT -> dialect.read(result, index, mysql ? SqlType.BIGINT : SqlType.BOOLEAN);
            case Types.TIMESTAMP -> mysql ? dialect.read(result, index, SqlType.DATETIME) : result.getString(index);
            case Types.DATE, Types.TIME -> result.getString(index);
            default -> result.getObject(index);
        };
    }

    private void link() {
        var byTable = remaining.stream().collect(groupingBy(row -> row.table));
        for (var reference : graph.references()) {
            var parents = new HashMap<List<@Nullable String>, Doomed>();
            byTable.getOrDefault(reference.parent(), List.of())
                    .forEach(parent -> parents.put(parent.texts(reference.keys()), parent));
            for (var child : byTable.getOrDefault(reference.child(), List.of())) {
                var key = child.texts(reference.columns());
                var parent = key.contains(null) ? null : parents.get(key);
                if (parent != null) {
                    child.parents.put(reference, parent);
                    parent.children++;
                }
            }
        }
    }

    private void deleteChildrenFirst() {
        var childless = remaining.stream().filter(row -> row.children == 0).toList();
        while (!childless.isEmpty()) {
            delete(childless);
            var next = new ArrayList<Doomed>();
            for (var row : childless) {
                remaining.remove(row);
                for (var parent : row.parents.values()) {
                    parent.children--;
                    if (parent.children == 0) {
                        next.add(parent);
                    }
                }
            }
            childless = next;
        }
    }

    /** Empties each optional reference between the rows that are left. */
    private void cutCircles() {
        for (var row : remaining) {
            for (var reference : List.copyOf(row.parents.keySet())) {
                reference.columns().stream()
                        .filter(column -> row.nullable.contains(column) && graph.canEmpty(row.table, column))
                        .findFirst()
                        .ifPresent(column -> {
                            var update = "UPDATE %s SET %s = NULL"
                                    .formatted(row.table.quoted(dialect), dialect.quote(column));
                            executor.update(condition(List.<Map<String, @Nullable Object>>of(row.values))
                                    .wrap(update, ""));
                            row.values.put(column, null);
                            requireNonNull(row.parents.remove(reference)).children--;
                        });
            }
        }
    }

    private void delete(List<Doomed> rows) {
        for (var table : rows.stream().map(row -> row.table).distinct().toList()) {
            var values = new ArrayList<Map<String, @Nullable Object>>();
            rows.stream().filter(row -> row.table.equals(table)).forEach(row -> values.add(row.values));
            conditions(values)
                    .forEach(condition -> executor.update(condition.wrap("DELETE FROM " + table.quoted(dialect), "")));
        }
    }

    /** WHERE clauses that between them match the rows with these values. */
    private List<Sql> conditions(List<Map<String, @Nullable Object>> rows) {
        return rows.stream()
                .gather(Gatherers.windowFixed(ROWS_IN_A_STATEMENT))
                .map(this::condition)
                .toList();
    }

    private Sql condition(List<Map<String, @Nullable Object>> rows) {
        var parameters = new ArrayList<SqlExpression.Param>();
        var alternatives = new ArrayList<String>();
        for (var row : rows) {
            var tests = new ArrayList<String>();
            row.forEach((column, value) -> {
                tests.add(dialect.quote(column) + (value == null ? " IS NULL" : " = ?"));
                if (value != null) {
                    parameters.add(new SqlExpression.Param(SqlType.TEXT, value)); // A value is bound by its class.
                }
            });
            alternatives.add(String.join(" AND ", tests));
        }
        return new Sql(" WHERE " + String.join(" OR ", alternatives), parameters);
    }
}
