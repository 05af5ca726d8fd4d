package dev.reinhardt.migrations.internal.inspect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** SQLite's pragmas. It ignores the case of names, so a foreign key may spell its target in another one. */
record SqliteCatalog(Database db) implements Catalog {
    record Listed(String name, String type) {}

    @Override
    public List<Relation> relations() {
        var all = db.sql(
                        "SELECT name, type FROM pragma_table_list WHERE schema = 'main' AND type <> 'shadow' AND name NOT GLOB 'sqlite_*'")
                .list(Listed.class);
        // Each of our own search indexes is a virtual table, and one for its keys.
        var searching = all.stream()
                .filter(table ->
                        table.type.equals("virtual") && all.contains(new Listed(table.name + "_keys", "table")))
                .flatMap(table -> Stream.of(table.name, table.name + "_keys"))
                .toList();
        return all.stream()
                .filter(table -> !searching.contains(table.name))
                .map(table -> new Relation(
                        table.name,
                        !table.type.equals("table"),
                        true,
                        table.type.equals("virtual") ? "It is a virtual table, so it is read-only." : ""))
                .toList();
    }

    @Override
    public List<Declared> columns(String table) {
        var query = """
                SELECT name, type, "notnull" AS required, dflt_value AS fallback, iif(hidden > 1, '', NULL) AS computed,
                    upper(type) = 'INTEGER' AND pk > 0 AND NOT EXISTS (SELECT 1 FROM pragma_index_list(?) WHERE origin = 'pk') AS counts
                FROM pragma_table_xinfo(?) WHERE hidden <> 1""";
        return db.sql(query, table, table).list(Declared.class).stream()
                .map(column -> column.computed() == null
                        ? column
                        : new Declared(
                                column.name(),
                                column.type(),
                                column.required(),
                                null,
                                false,
                                statement(table).computation(column.name()).orElse("NULL")))
                .toList();
    }

    @Override
    public List<String> key(String table) {
        return db.sql("SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk", table)
                .list(String.class);
    }

    @Override
    public List<IndexPart> indexes(String table) {
        var query = """
                SELECT iif(i.origin = 'c', i.name, ? || '_' || (SELECT group_concat(name, '_') FROM pragma_index_info(i.name)) || '_key') AS index_name,
                    iif((SELECT upper(sql) FROM sqlite_master WHERE name = i.name) LIKE '%COLLATE%', NULL, c.name) AS column_name, i."unique" AS is_unique, iif(i.partial, (SELECT sql FROM sqlite_master WHERE name = i.name), '') AS clause
                FROM pragma_index_list(?) i, pragma_index_info(i.name) c WHERE i.origin <> 'pk' ORDER BY i.name, c.seqno""";
        return db.sql(query, table, table).list(IndexPart.class).stream()
                .map(part -> new IndexPart(
                        part.indexName(),
                        part.columnName(),
                        part.isUnique(),
                        new SqliteStatement(part.clause()).condition()))
                .toList();
    }

    @Override
    public List<KeyPart> foreignKeys(String table) {
        var query = """
                SELECT k.id AS key_name, k."from" AS column_name, k.on_delete,
                    COALESCE((SELECT name FROM sqlite_master WHERE type = 'table' AND name = k."table" COLLATE NOCASE), k."table") AS target,
                    COALESCE((SELECT name FROM pragma_table_xinfo(k."table") WHERE iif(k."to" IS NULL, pk = k.seq + 1, name = k."to" COLLATE NOCASE)), '?') AS target_column
                FROM pragma_foreign_key_list(?) k ORDER BY k.id DESC, k.seq""";
        var parts = db.sql(query, table).list(KeyPart.class);
        var statement = statement(table);
        var names = new HashMap<String, String>();
        for (var part : parts) {
            var columns = parts.stream()
                    .filter(other -> other.keyName().equals(part.keyName()))
                    .map(KeyPart::columnName)
                    .collect(joining("_"));
            var name =
                    statement.foreignKey(part.columnName()).orElse(Identifiers.join(List.of(table, columns, "fkey")));
            names.putIfAbsent(part.keyName(), names.containsValue(name) ? name + part.keyName() : name);
        }
        return parts.stream()
                .map(part -> new KeyPart(
                        requireNonNull(names.get(part.keyName())),
                        part.columnName(),
                        part.target(),
                        part.targetColumn(),
                        part.onDelete()))
                .toList();
    }

    @Override
    public List<Clause> checks(String table, List<String> notes) {
        return statement(table).checks(table);
    }

    @Override
    public List<Column> types(Inspection inspection, List<Declared> columns) {
        var statement = statement(inspection.table());
        var checks = statement.checks(inspection.table());
        return columns.stream()
                .map(column -> {
                    var valid = Pattern.compile("(?i)json_valid\\(\\W?" + Pattern.quote(column.name()) + "\\W?\\)");
                    return checks.stream()
                                    .anyMatch(check ->
                                            valid.matcher(check.clause()).find())
                            ? column.as(SqlType.JSON)
                            : collated(new SqliteTypes(inspection, column).column(), column, statement);
                })
                .toList();
    }

    private static Column collated(Column column, Declared declared, SqliteStatement statement) {
        var spelling = column.nativeForm() == null ? "" : column.nativeForm().spelling();
        return statement
                .collation(declared.name())
                .filter(name -> name.matches("(?i)nocase|rtrim|binary"))
                .map(name -> column.storedOn(Engine.SQLITE, declared.type() + " COLLATE " + name, spelling, ""))
                .orElse(column);
    }

    /** None of them can change the row. */
    @Override
    public List<String> triggers(String table) {
        return List.of();
    }

    private SqliteStatement statement(String table) {
        return new SqliteStatement(db.sql("SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ?", table)
                .first(String.class)
                .orElse(""));
    }
}
