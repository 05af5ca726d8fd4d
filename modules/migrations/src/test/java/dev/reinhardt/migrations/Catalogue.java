package dev.reinhardt.migrations;

import dev.reinhardt.db.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;

/** What a database's own catalogue says of its columns, indexes and foreign keys, with the details that the framework does not read back. */
final class Catalogue {
    private static final List<String> SQLITE = List.of(
            "SELECT t.name, c.name, c.type, c.\"notnull\", c.dflt_value, c.hidden, c.pk FROM sqlite_master t, pragma_table_xinfo(t.name) c WHERE t.type = 'table'",
            "SELECT tbl_name, sql FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL",
            "SELECT t.name, k.\"table\", k.\"from\", k.\"to\", k.on_delete FROM sqlite_master t, pragma_foreign_key_list(t.name) k WHERE t.type = 'table'");
    private static final List<String> POSTGRES = List.of(
            "SELECT table_name, table_schema, column_name, udt_name, numeric_precision, is_nullable, column_default, generation_expression FROM information_schema.columns WHERE table_schema IN ('public', 'other')",
            "SELECT tablename, indexdef FROM pg_indexes WHERE schemaname IN ('public', 'other') AND indexname NOT LIKE '%pkey%'",
            "SELECT CAST(CAST(conrelid AS regclass) AS text), pg_get_constraintdef(oid) FROM pg_constraint WHERE contype IN ('f', 'p') AND CAST(CAST(connamespace AS regnamespace) AS text) IN ('public', 'other')");
    private static final List<String> MYSQL = List.of(
            "SELECT table_name, column_name, column_type, is_nullable, generation_expression <> '' FROM information_schema.columns WHERE table_schema = DATABASE()",
            "SELECT table_name, index_name, seq_in_index, column_name, collation, non_unique FROM information_schema.statistics WHERE table_schema = DATABASE()",
            "SELECT table_name, constraint_name, column_name, referenced_table_name, referenced_column_name FROM information_schema.key_column_usage WHERE table_schema = DATABASE()");

    private Catalogue() {}

    /** A line for each fact, which starts with its table. */
    static SortedSet<String> of(Database db) {
        var lines = new TreeSet<String>();
        var queries = switch (db.engine()) {
            case SQLITE -> SQLITE;
            case MYSQL -> MYSQL;
            default -> POSTGRES;
        };
        queries.forEach(query -> db.jdbc(connection -> {
            try (var statement = connection.createStatement();
                    var rows = statement.executeQuery(query)) {
                while (rows.next()) {
                    lines.add(line(rows));
                }
            }
            return lines;
        }));
        lines.removeIf(line -> line.startsWith("reinhardt_") || line.startsWith("sqlite_"));
        return lines;
    }

    private static String line(ResultSet row) throws SQLException {
        var line = new StringJoiner(" ");
        for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
            line.add(row.getString(i));
        }
        return line.toString();
    }
}
