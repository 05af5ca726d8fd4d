package dev.reinhardt.migrations.internal.inspect;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the tables that a database really has. */
public final class Introspector {
    /**
     * A table or view as it was found. It may have no key.
     *
     * @param key the columns of its key, in order
     * @param notes what was guessed, or could not be described
     */
    public record Live(
            String name,
            boolean isView,
            List<Column> columns,
            List<String> key,
            List<Constraint> constraints,
            List<String> notes) {
        Column column(String column) {
            return columns.stream()
                    .filter(found -> found.name().equals(column))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private final Database db;
    final Catalog catalog;

    public Introspector(Database db) {
        this.db = db;
        this.catalog = Catalog.of(db);
    }

    /** Those of the connection's own schema, without views. */
    public SortedSet<String> tableNames() {
        return catalog.relations().stream()
                .filter(relation -> !relation.isView() && !isInSchema(relation.name()))
                .map(Catalog.Relation::name)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Unlike {@link #tableNames}, it also finds a table in another schema. */
    public boolean exists(String table) {
        return isInSchema(table)
                ? db.sql(
                                "SELECT 1 WHERE to_regclass(?) IS NOT NULL",
                                db.dialect().quoteTable(table))
                        .first(Integer.class)
                        .isPresent()
                : tableNames().contains(table);
    }

    private boolean isInSchema(String table) {
        return table.contains(".") && hasSchemas(db);
    }

    /** Whether a dot in the name of a table follows its schema. */
    static boolean hasSchemas(Database db) {
        return db.engine() != Engine.SQLITE && db.engine() != Engine.MYSQL;
    }

    /** The names of all its columns, computed ones too. */
    public List<String> columnNames(String table) {
        return catalog.columns(table).stream().map(Catalog.Declared::name).toList();
    }

    /** A table as it is declared. It reads no row. */
    public Live read(String table) {
        return read(new Catalog.Relation(table, false, true, ""), false, false);
    }

    /** With {@code samples}, it reads rows to learn what the columns hold. */
    Live read(Catalog.Relation relation, boolean samples, boolean ofDjango) {
        var table = relation.name();
        var notes = new ArrayList<>(relation.note().isEmpty() ? List.of() : List.of(relation.note()));
        var declared = catalog.columns(table);
        var names = declared.stream().map(Catalog.Declared::name).toList();
        var indexes = relation.isView() ? List.<Constraint.Indexed>of() : indexes(table, names, notes);
        var references = relation.isView() ? List.<Constraint.References>of() : foreignKeys(table, notes);
        var key = relation.isView() ? List.<String>of() : key(table, declared, indexes, samples, notes);
        var keyed = Stream.concat(key.stream(), references.stream().flatMap(reference -> reference.columns().stream()))
                .collect(toSet());
        // A view of a server has types, and may take long to give its first row.
        boolean reads = samples && (!relation.isView() || db.engine() == Engine.SQLITE);
        var inspection = new Inspection(db, table, reads, ofDjango, keyed, notes);
        var types = catalog.types(inspection, declared);
        var defaults = new LiveDefaults(inspection, relation.isView() ? List.of() : catalog.triggers(table));
        var columns = IntStream.range(0, types.size())
                .mapToObj(i -> relation.isView()
                        ? types.get(i).nullable()
                        : column(declared.get(i), types.get(i), key, defaults))
                .toList();
        var constraints = new ArrayList<Constraint>();
        // MySQL gives a foreign key that has no index one of its own name.
        indexes.stream()
                .filter(index -> !(index.unique()
                        && index.where().isEmpty()
                        && Set.copyOf(index.columns()).equals(Set.copyOf(key))))
                .filter(index -> index.unique()
                        || references.stream()
                                .noneMatch(reference -> reference.name().equals(index.name())))
                .forEach(index -> add(constraints, index));
        references.forEach(reference -> add(constraints, reference));
        if (!relation.isView()) {
            catalog.checks(table, notes)
                    .forEach(check -> add(constraints, new Constraint.Checked(check.name(), check.clause())));
        }
        constraints.sort(Comparator.comparing(Constraint::name));
        return new Live(table, relation.isView(), columns, key, constraints, notes);
    }

    /** Some databases have a name space for each kind of constraint. */
    private static void add(List<Constraint> constraints, Constraint constraint) {
        boolean taken = constraints.stream().anyMatch(other -> other.name().equals(constraint.name()));
        constraints.add(
                taken
                        ? constraint.withName(
                                Identifiers.join(List.of(constraint.name(), Integer.toString(constraints.size()))))
                        : constraint);
    }

    private List<String> key(
            String table,
            List<Catalog.Declared> columns,
            List<Constraint.Indexed> indexes,
            boolean samples,
            List<String> notes) {
        var usable = columns.stream()
                .filter(column -> column.computed() == null && !column.type().matches("(?i)json.*|.*\\[]|set\\(.*"))
                .toList();
        var required = usable.stream()
                .filter(Catalog.Declared::required)
                .map(Catalog.Declared::name)
                .toList();
        var names = columns.stream().map(Catalog.Declared::name).toList();
        var declared = catalog.key(table).stream().filter(names::contains).toList();
        // Only SQLite lets a key be NULL.
        Predicate<String> isFilled = column -> required.contains(column)
                || (usable.stream().anyMatch(each -> each.name().equals(column))
                        && !(samples && holdsNull(table, column)));
        if (!declared.isEmpty() && declared.stream().allMatch(isFilled)) {
            return declared;
        }
        var unique = indexes.stream()
                .filter(index -> index.unique() && index.where().isEmpty() && required.containsAll(index.columns()))
                .min(Comparator.comparingInt(index -> index.columns().size()));
        var lack = declared.isEmpty() ? "It has no key" : "Its key holds NULL, or is of a type that cannot name a row";
        notes.add(lack
                + unique.map(index -> ", so the unique " + String.join(", ", index.columns()) + " stands in.")
                        .orElse(", so it is read-only."));
        return unique.map(Constraint::columns).orElse(List.of());
    }

    private boolean holdsNull(String table, String column) {
        return db.sql("SELECT 1 FROM %s WHERE %s IS NULL LIMIT 1"
                        .formatted(db.dialect().quoteTable(table), db.dialect().quote(column)))
                .first(Integer.class)
                .isPresent();
    }

    private Column column(Catalog.Declared declared, Column typed, List<String> key, LiveDefaults defaults) {
        if (key.contains(declared.name())) {
            return keyColumn(declared, typed, key.size() == 1, defaults.inspection());
        }
        if (declared.computed() != null) {
            return (declared.required() && LiveDefaults.hasSpareValue(typed) ? typed : typed.nullable())
                    .computedAs(declared.computed());
        }
        return defaults.apply(
                declared.required() ? typed : typed.nullable(),
                declared.counts() ? DatabaseDefault.EXISTING : declared.fallback());
    }

    private Column keyColumn(Catalog.Declared declared, Column typed, boolean alone, Inspection inspection) {
        var column = typed.key().withConstants();
        if (column.type().equals(SqlType.BYTES)) {
            boolean uuid = declared.type().equalsIgnoreCase("binary(16)");
            column = inspection.note(
                    column.withType(uuid ? SqlType.UUID : SqlType.TEXT)
                            .storedOn(db.engine(), declared.type(), "bytes", ""),
                    uuid ? "is taken to hold UUIDs." : "is a key of bytes, so it is carried as hexadecimal digits.");
        }
        if (alone && declared.counts() && column.type().equals(SqlType.SMALLINT)) {
            column = column.withType(SqlType.INTEGER)
                    .storedOn(db.engine(), declared.type(), "", ""); // Only an int or a long counts up.
        }
        if (alone
                && (column.type().equals(SqlType.UUID)
                        || (declared.counts() && column.type().isInteger()))) {
            return column.generated();
        }
        boolean filled = declared.counts()
                || (declared.fallback() != null && !declared.fallback().equalsIgnoreCase("NULL"));
        return filled
                ? inspection.note(
                        column, "is in the key, so a new row must give it a value, though the database could.")
                : column;
    }

    private List<Constraint.References> foreignKeys(String table, List<String> notes) {
        return grouped(catalog.foreignKeys(table), Catalog.KeyPart::keyName).stream()
                .map(parts -> {
                    var first = parts.getFirst();
                    if (first.onDelete().equals("SET DEFAULT")) {
                        notes.add("The foreign key " + first.keyName()
                                + " sets a default on a delete, which the model does not know of.");
                    }
                    return new Constraint.References(
                            first.keyName(),
                            parts.stream().map(Catalog.KeyPart::columnName).toList(),
                            first.target(),
                            parts.stream().map(Catalog.KeyPart::targetColumn).toList(),
                            first.onDelete().equals("CASCADE")
                                    ? OnDelete.CASCADE
                                    : first.onDelete().equals("SET NULL") ? OnDelete.SET_NULL : OnDelete.RESTRICT);
                })
                .toList();
    }

    private List<Constraint.Indexed> indexes(String table, List<String> columns, List<String> notes) {
        var indexes = new ArrayList<Constraint.Indexed>();
        for (var parts : grouped(catalog.indexes(table), Catalog.IndexPart::indexName)) {
            var first = parts.getFirst();
            var covered = parts.stream()
                    .flatMap(part -> Stream.ofNullable(part.columnName()))
                    .filter(columns::contains)
                    .distinct()
                    .toList();
            if (covered.size() < parts.size()) {
                notes.add("The index " + first.indexName()
                        + " is no sorted index of whole columns, so it is left to the database.");
            } else {
                indexes.add(new Constraint.Indexed(first.indexName(), covered, first.isUnique(), first.clause()));
            }
        }
        return indexes;
    }

    private static <T> Collection<List<T>> grouped(List<T> parts, Function<T, String> name) {
        return parts.stream()
                .collect(groupingBy(name, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
