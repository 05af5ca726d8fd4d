package dev.reinhardt.db.internal.execution;

import dev.reinhardt.db.internal.dialect.Dialect;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The foreign keys between the tables that a delete from one table cascades to. They come from the database, so they include
 * those of tables that have no model.
 */
record CascadeGraph(TableName root, List<Reference> references, Map<TableName, List<String>> primaryKeys) {
    /** The levels that MySQL follows, counting the first table. */
    private static final int MAX_DEPTH = 15;

    /** MySQL has only catalogues, and PostgreSQL needs only schemas. */
    record TableName(@Nullable String catalog, @Nullable String schema, String name) {
        String quoted(Dialect dialect) {
            var space = schema == null ? catalog : schema;
            return (space == null ? "" : dialect.quote(space) + ".") + dialect.quote(name);
        }
    }

    /** A foreign key that either cascades or restricts. */
    record Reference(TableName child, List<String> columns, TableName parent, List<String> keys, boolean cascades) {}

    static CascadeGraph read(Connection connection, String table) throws SQLException {
        var schema = connection.getSchema();
        int dot = schema == null ? -1 : table.indexOf('.');
        var root = new TableName(
                schema == null ? connection.getCatalog() : null,
                dot < 0 ? schema : table.substring(0, dot),
                table.substring(dot + 1));
        var tables = new ArrayList<>(List.of(root));
        var references = new ArrayList<Reference>();
        for (int i = 0; i < tables.size(); i++) {
            for (var reference : referencesTo(tables.get(i), connection.getMetaData())) {
                references.add(reference);
                if (reference.cascades && !tables.contains(reference.child)) {
                    tables.add(reference.child);
                }
            }
        }
        references.removeIf(reference -> !tables.contains(reference.child));
        var primaryKeys = new HashMap<TableName, List<String>>();
        for (var name : references.isEmpty() ? List.<TableName>of() : tables) {
            primaryKeys.put(name, primaryKey(name, connection.getMetaData()));
        }
        return new CascadeGraph(root, List.copyOf(references), primaryKeys);
    }

    private static List<String> primaryKey(TableName table, DatabaseMetaData catalogue) throws SQLException {
        var columns = new ArrayList<String>();
        try (var rows = catalogue.getPrimaryKeys(table.catalog, table.schema, table.name)) {
            while (rows.next()) {
                columns.add(rows.getString("COLUMN_NAME"));
            }
        }
        return columns;
    }

    private static List<Reference> referencesTo(TableName parent, DatabaseMetaData catalogue) throws SQLException {
        var byName = new LinkedHashMap<List<Object>, Reference>();
        try (var rows = catalogue.getExportedKeys(parent.catalog, parent.schema, parent.name)) {
            while (rows.next()) {
                int rule = rows.getInt("DELETE_RULE");
                if (rule == DatabaseMetaData.importedKeySetNull || rule == DatabaseMetaData.importedKeySetDefault) {
                    continue;
                }
                var schema = rows.getString("FKTABLE_SCHEM");
                var child = new TableName(
                        schema == null ? rows.getString("FKTABLE_CAT") : null, schema, rows.getString("FKTABLE_NAME"));
                var reference = byName.computeIfAbsent(
                        List.of(child, rows.getString("FK_NAME")),
                        _ -> new Reference(
                                child,
                                new ArrayList<>(),
                                parent,
                                new ArrayList<>(),
                                rule == DatabaseMetaData.importedKeyCascade));
                reference.columns.add(rows.getString("FKCOLUMN_NAME"));
                reference.keys.add(rows.getString("PKCOLUMN_NAME"));
            }
        }
        return List.copyOf(byName.values());
    }

    /** Whether one of these tables protects another, or a cascade can go on for longer than MySQL follows it. */
    boolean orderMatters() {
        var level = List.of(root);
        for (int depth = 0; depth < MAX_DEPTH - 1 && !level.isEmpty(); depth++) {
            var parents = level;
            level = references.stream()
                    .filter(reference -> parents.contains(reference.parent))
                    .map(Reference::child)
                    .distinct()
                    .toList();
        }
        return !level.isEmpty() || references.stream().anyMatch(reference -> !reference.cascades);
    }

    /** A table's primary key, and its columns that are at either end of a reference. */
    List<String> columnsOf(TableName table) {
        var columns = new ArrayList<>(primaryKeys.getOrDefault(table, List.of()));
        for (var reference : references) {
            columns.addAll(reference.child.equals(table) ? reference.columns : List.of());
            columns.addAll(reference.parent.equals(table) ? reference.keys : List.of());
        }
        return columns.stream().distinct().toList();
    }

    /** Whether emptying this column leaves its row as easy to tell from others, and every reference to it whole. */
    boolean canEmpty(TableName table, String column) {
        return !primaryKeys.getOrDefault(table, List.of()).isEmpty()
                && references.stream()
                        .noneMatch(reference -> reference.parent.equals(table) && reference.keys.contains(column));
    }
}
