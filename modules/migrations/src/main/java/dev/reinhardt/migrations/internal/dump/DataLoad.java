package dev.reinhardt.migrations.internal.dump;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.state.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads dumps, all or nothing, in bounded memory. Rows may come in any order, and may refer to each other in a circle. */
public final class DataLoad {
    private static final int BATCH = 500;
    private static final int MAX_WAITING = 100_000;

    private final Database db;
    private final List<DumpReader> files;
    private final boolean keepExisting;
    private final List<Table> order;
    private final Schema models;
    private final Circles circles;
    private final Set<String> warnings = new LinkedHashSet<>();
    private long count;

    public DataLoad(Database db, Schema models, List<Path> files, boolean keepExisting) {
        var schema = Schema.of(
                models.tables().values().stream().map(DataDump::dumped).toList());
        this.models = models;
        this.db = db;
        this.files = files.stream()
                .map(file -> new DumpReader(file, models, db.dialect(), warnings::add))
                .toList();
        this.circles = new Circles(db);
        this.keepExisting = keepExisting;
        this.order = Schema.inDependencyOrder(schema.tables().values());
    }

    /** What {@link #run} has left out. There is at most one for each field. */
    public Set<String> warnings() {
        return warnings;
    }

    /** The number of rows that were written. */
    public long run() {
        var present = new HashSet<Table>();
        files.forEach(file -> file.forEach((table, _) -> present.add(table)));
        var tables = order.stream().filter(present::contains).toList();
        db.transaction(() -> {
            var kept = new HashMap<Table, Set<Object>>();
            for (var table : tables.stream().filter(this::takesRows).toList()) {
                circles.write(
                        table, ahead(table), () -> writeAll(table, kept.computeIfAbsent(table, _ -> new HashSet<>())));
            }
            tables.stream()
                    .filter(table -> !late(table).isEmpty())
                    .forEach(table ->
                            batches(table, rows -> writeLate(table, rows, kept.getOrDefault(table, Set.of()))));
            var links = new LinkLoad(db, models, keepExisting, warnings::add);
            files.forEach(file ->
                    file.forEachLinks(found -> explaining(found.table(), () -> count += links.write(found))));
            circles.close();
        });
        return count;
    }

    /** With no key, nothing tells which row of the dump is there already. */
    private boolean takesRows(Table table) {
        boolean takes = !table.key().isDigest() || !Row.model(table).objects(db).exists();
        if (!takes && !keepExisting) {
            throw new ConfigurationException(
                    "Nothing was loaded: %s has rows, and no key by which to replace them. Empty it, or pass --keep-existing."
                            .formatted(table.name()));
        }
        return takes;
    }

    /** The references that cannot wait as NULL, and lead to a table whose rows come later. */
    private List<Constraint.References> ahead(Table table) {
        var later = order.stream()
                .dropWhile(other -> !other.equals(table))
                .skip(1)
                .map(Table::name)
                .toList();
        return table.constraints(Constraint.References.class).stream()
                .filter(key -> later.contains(key.table()) && !canWait(table, key))
                .toList();
    }

    private static boolean canWait(Table table, Constraint.References key) {
        return Schema.canBeEmptied(table, key) && !table.key().isDigest();
    }

    /** A row that must refer to another of its table waits until that one is there. */
    private void writeAll(Table table, Set<Object> kept) {
        var waiting = new ArrayList<Row>();
        batches(table, rows -> {
            waiting.addAll(writeReady(table, rows, kept));
            if (waiting.size() > MAX_WAITING) {
                throw new ConfigurationException(
                        "Nothing was loaded: more than 100,000 rows of %s come before the rows that they must refer to. Sort the file."
                                .formatted(table.name()));
            }
        });
        for (int before = -1; before != waiting.size(); ) {
            before = waiting.size();
            var left = waiting.stream()
                    .gather(Gatherers.windowFixed(BATCH))
                    .flatMap(rows -> writeReady(table, rows, kept).stream())
                    .toList();
            waiting.clear();
            waiting.addAll(left);
        }
        // These refer to each other, or to nothing.
        circles.write(
                table,
                waiting.isEmpty() ? List.of() : toItself(table),
                () -> explaining(table, () -> write(table, waiting, kept)));
    }

    /** Gives the others. */
    private List<Row> writeReady(Table table, List<Row> rows, Set<Object> kept) {
        var own = toItself(table);
        var there = new HashMap<Constraint.References, Set<List<@Nullable Object>>>();
        own.forEach(key -> there.put(key, stored(key, rows)));
        var ready = new ArrayList<Row>();
        var others = new ArrayList<Row>();
        for (var row : rows) {
            boolean possible = own.stream().allMatch(key -> leadsSomewhere(row, key, requireNonNull(there.get(key))));
            (possible ? ready : others).add(row);
            if (possible) {
                there.forEach((key, values) -> values.add(values(row, key.keys())));
            }
        }
        explaining(table, () -> write(table, ready, kept));
        return others;
    }

    private static List<Constraint.References> toItself(Table table) {
        return table.constraints(Constraint.References.class).stream()
                .filter(key -> key.table().equals(table.name()) && !canWait(table, key))
                .toList();
    }

    private static boolean leadsSomewhere(Row row, Constraint.References key, Set<List<@Nullable Object>> there) {
        var held = values(row, key.columns());
        return row.get(key.column()) == null || there.contains(held) || held.equals(values(row, key.keys()));
    }

    private void writeLate(Table table, List<Row> rows, Set<Object> kept) {
        var model = Row.model(table);
        var written = rows.stream()
                .filter(row -> !kept.contains(model.key().get(row)))
                .toList();
        // MySQL would move a time that it keeps by itself, unless that is written too.
        var automatic = table.columns().stream()
                .filter(column -> column.nativeForm() != null
                        && column.nativeForm().type().contains(" ON UPDATE "))
                .map(Column::name);
        var fields = Stream.concat(late(table).stream().flatMap(key -> key.columns().stream()), automatic)
                .<Field<Row, ?>>map(column -> model.field(column).orElseThrow())
                .toList();
        model.objects(db).updateAll(written, fields);
    }

    /** The references to rows that may not be there yet. Where that is so, they are left NULL at first, and set at the end. */
    private List<Constraint.References> late(Table table) {
        var later = order.stream()
                .dropWhile(other -> !other.equals(table))
                .map(Table::name)
                .toList();
        return table.constraints(Constraint.References.class).stream()
                .filter(key -> canWait(table, key) && later.contains(key.table()))
                .toList();
    }

    @SuppressWarnings("unchecked") // Every field of a row's model is of type Object.
    private void write(Table table, List<Row> rows, Set<Object> kept) {
        var model = Row.model(table);
        if (table.key().isDigest()) {
            count += model.objects(db).createAll(rows).size();
            return;
        }
        var key = (Field<Row, Object>) model.key();
        var late = late(table);
        var existing = Set.copyOf(model.objects(db)
                .filter(key.expr()
                        .in(rows.stream()
                                .map(row -> requireNonNull(key.get(row)))
                                .toList()))
                .select(key.expr())
                .list());
        var split = withoutDangling(table, rows).stream()
                .collect(Collectors.partitioningBy(row -> existing.contains(key.get(row))));
        count += model.objects(db).createAll(requireNonNull(split.get(false))).size();
        if (!keepExisting) {
            // Where the dump lacks a value that the database gives, the row keeps the one that it has.
            Function<Row, List<Field<Row, ?>>> given = row -> model.fields().stream()
                    .filter(field -> field.column().isNullable() || field.get(row) != null)
                    .toList();
            requireNonNull(split.get(true)).stream()
                    .collect(Collectors.groupingBy(given))
                    .forEach((fields, some) ->
                            count += model.objects(db).updateAll(some, fields).size());
        } else if (!late.isEmpty()) {
            kept.addAll(existing);
        }
    }

    /** Clears each late reference whose row is neither stored nor earlier in this batch. */
    private List<Row> withoutDangling(Table table, List<Row> batch) {
        var rows = new ArrayList<>(batch);
        for (var reference : late(table)) {
            var there = stored(reference, rows);
            for (int i = 0; i < rows.size(); i++) {
                var row = rows.get(i);
                if (reference.table().equals(table.name())) {
                    there.add(values(row, reference.keys()));
                }
                if (!there.contains(values(row, reference.columns()))) {
                    for (var column : reference.columns()) {
                        rows.set(i, rows.get(i).with(column, null));
                    }
                }
            }
        }
        return rows;
    }

    /** Those of the keys that the rows refer to which are in the database, and perhaps others. */
    private Set<List<@Nullable Object>> stored(Constraint.References reference, List<Row> rows) {
        var target = Row.model(models.table(reference.table()));
        var keys = reference.keys().stream()
                .map(name -> LinkLoad.field(target, name))
                .toList();
        var matching = target.objects(db);
        for (int i = 0; i < keys.size(); i++) {
            var column = reference.columns().get(i);
            matching = matching.filter(keys.get(i)
                    .in(rows.stream()
                            .flatMap(row -> Stream.ofNullable(row.get(column)))
                            .distinct()
                            .toList()));
        }
        return new HashSet<>(matching.select(
                        keys,
                        found -> keys.stream().<@Nullable Object>map(found::get).toList())
                .list());
    }

    private static List<@Nullable Object> values(Row row, List<String> columns) {
        return columns.stream().<@Nullable Object>map(row::get).toList();
    }

    private void batches(Table wanted, Consumer<List<Row>> action) {
        var batch = new ArrayList<Row>();
        Runnable flush = () -> {
            explaining(wanted, () -> action.accept(List.copyOf(batch)));
            batch.clear();
        };
        files.forEach(file -> file.forEach((table, row) -> {
            if (table.name().equals(wanted.name()) && batch.add(row) && batch.size() == BATCH) {
                flush.run();
            }
        }));
        flush.run();
    }

    private static void explaining(Table table, Runnable write) {
        try {
            write.run();
        } catch (ConstraintException e) {
            throw new ConfigurationException(
                    "Nothing was loaded: a row of %s was refused. %s".formatted(table.name(), e.getMessage()), e);
        }
    }
}
