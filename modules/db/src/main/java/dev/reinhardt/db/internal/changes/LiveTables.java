package dev.reinhardt.db.internal.changes;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** The tables whose changes are announced, and the columns by which each change says which rows it touched. Thread-safe. */
public final class LiveTables {
    /** A reference whose rows a delete of their parent removes or changes. */
    public record Cascade(Table child, Constraint.References key) {}

    private final Map<String, Table> tables = new HashMap<>();
    private final Map<String, List<Column>> telling = new HashMap<>();
    private final Map<String, List<Cascade>> cascades = new HashMap<>();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    /** {@code live} says which of the project's models are followed. */
    public LiveTables(List<ModelType<?>> models, Predicate<ModelType<?>> live) {
        models.stream()
                .flatMap(model -> model.withLinks().stream())
                .forEach(model -> tables.put(model.tableName(), model.table()));
        models.stream()
                .filter(live)
                .flatMap(model -> model.withLinks().stream())
                .forEach(model -> telling.put(model.tableName(), tellingColumns(model)));
        var reached = new HashSet<>(telling.keySet());
        for (var left = new ArrayDeque<>(reached); !left.isEmpty(); ) {
            var child = table(left.poll());
            for (var key : child.constraints(Constraint.References.class)) {
                if (key.onDelete() != OnDelete.RESTRICT && tables.containsKey(key.table())) {
                    cascades.computeIfAbsent(key.table(), _ -> new ArrayList<>())
                            .add(new Cascade(child, key));
                    if (reached.add(key.table())) {
                        left.add(key.table());
                    }
                }
            }
        }
    }

    /** Those that queries look rows up by. The collation of an adopted table may take different texts for equal. */
    private static List<Column> tellingColumns(ModelType<?> model) {
        var table = model.table();
        var names = new HashSet<String>();
        table.constraints(Constraint.Indexed.class).forEach(index -> names.addAll(index.columns()));
        table.constraints(Constraint.References.class).forEach(key -> names.addAll(key.columns()));
        Optional.ofNullable(model.safeguards().tenant())
                .ifPresent(tenant -> names.add(tenant.column().name()));
        return table.columns().stream()
                .filter(column ->
                        (column.isKey() || names.contains(column.name())) && Pins.suits(column) && !column.isDigest())
                .filter(column -> (model.isManaged() && !model.isAdopted())
                        || column.type().kind() != SqlType.Kind.TEXT)
                .toList();
    }

    public Set<String> names() {
        return telling.keySet();
    }

    boolean isFirstWarning(String table) {
        return tables.containsKey(table) && warned.add(table);
    }

    public Table table(String name) {
        return requireNonNull(tables.get(name));
    }

    /** The columns that a change of this table names. */
    public List<Column> telling(String table) {
        return telling.getOrDefault(table, List.of());
    }

    /** Those that lead from this table towards a live one. */
    public List<Cascade> cascades(String parent) {
        return cascades.getOrDefault(parent, List.of());
    }

    /** What a condition itself says of the telling columns. */
    public Pins shown(String table, SqlExpression where) {
        var pins = Pins.of(where);
        pins.columns()
                .keySet()
                .retainAll(telling(table).stream().map(Column::name).toList());
        return pins;
    }
}
