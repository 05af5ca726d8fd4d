package dev.reinhardt.migrations.internal.inspect;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.settings.Engine;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the tables that a database really has. */
public final class Introspector {
    /** A table as it was found: it may have no key or several. {@code notes} say what could not be described. */
    public record Live(String name, List<Column> columns, List<Constraint> constraints, List<String> notes) {}

    /** A check, or the condition of a partial index. */
    record Clause(String name, String clause) {}

    private static final Pattern CHECK =
            Pattern.compile("(?i)'[^']*'|(?:CONSTRAINT\\s+(?:\"([^\"]+)\"|(\\w+))\\s+)?\\bCHECK\\s*\\(");

    private final Database db;

    public Introspector(Database db) {
        this.db = db;
    }

    public SortedSet<String> tableNames() {
        return db.jdbc(connection -> {
            var names = new TreeSet<String>();
            try (var tables = connection
                    .getMetaData()
                    .getTables(connection.getCatalog(), connection.getSchema(), "%", new String[] {
                        "TABLE", "PARTITIONED TABLE"
                    })) {
                while (tables.next()) {
                    names.add(tables.getString("TABLE_NAME"));
                }
            }
            searchIndexes()
                    .forEach(index -> names.removeIf(
                            name -> name.matches(Pattern.quote(index) + "(_keys|_data|_idx|_docsize|_config)?")));
            return names;
        });
    }

    /** Unlike {@link #tableNames}, it also finds a table in another schema. */
    public boolean exists(String table) {
        return schemaOf(table) == null
                ? tableNames().contains(table)
                : db.sql(
                                "SELECT 1 WHERE to_regclass(?) IS NOT NULL",
                                db.dialect().quoteTable(table))
                        .first(Integer.class)
                        .isPresent();
    }

    private @Nullable String schemaOf(String table) {
        return table.contains(".") && db.engine() != Engine.SQLITE && db.engine() != Engine.MYSQL
                ? table.substring(0, table.indexOf('.'))
                : null;
    }

    /** The names of all its columns, computed ones too. */
    public List<String> columnNames(String table) {
        return db.jdbc(connection -> {
            try (var statement = connection.createStatement();
                    var none = statement.executeQuery(
                            "SELECT * FROM " + db.dialect().quoteTable(table) + " WHERE 1 = 0")) {
                var names = new ArrayList<String>();
                while (names.size() < none.getMetaData().getColumnCount()) {
                    names.add(none.getMetaData().getColumnName(names.size() + 1));
                }
                return names;
            }
        });
    }

    /** On SQLite a search index is several tables, which are no part of the schema. */
    private List<String> searchIndexes() {
        return db.engine() != Engine.SQLITE
                ? List.of()
                : db.sql(
                                "SELECT name FROM sqlite_master WHERE sql LIKE 'CREATE VIRTUAL TABLE%' AND name || '_keys' IN (SELECT name FROM sqlite_master)")
                        .list(String.class);
    }

    public Live read(String table) {
        return db.jdbc(connection -> {
            var notes = new ArrayList<String>();
            var keys = new HashMap<String, String>();
            try (var rows =
                    connection.getMetaData().getPrimaryKeys(connection.getCatalog(), connection.getSchema(), table)) {
                while (rows.next()) {
                    keys.put(rows.getString("COLUMN_NAME"), String.valueOf(rows.getString("PK_NAME")));
                }
            }
            var columns = new LiveColumns(db, table, notes).read(keys.keySet());
            var constraints = new ArrayList<Constraint>(foreignKeys(connection, table, notes));
            indexes(connection, table, notes).stream()
                    .filter(index -> columns.stream().map(Column::name).toList().containsAll(index.columns()))
                    .filter(index -> !(index.unique()
                                    && Set.copyOf(index.columns()).equals(keys.keySet()))
                            && constraints.stream().noneMatch(key -> key.name().equals(index.name())))
                    .forEach(constraints::add);
            checks(table).forEach(check -> constraints.add(new Constraint.Checked(check.name, check.clause)));
            constraints.sort(Comparator.comparing(Constraint::name));
            return new Live(table, columns, constraints, notes);
        });
    }

    private static List<Constraint.References> foreignKeys(Connection connection, String table, List<String> notes)
            throws SQLException {
        var keys = new ArrayList<Constraint.References>();
        try (var rows =
                connection.getMetaData().getImportedKeys(connection.getCatalog(), connection.getSchema(), table)) {
            while (rows.next()) {
                var column = rows.getString("FKCOLUMN_NAME");
                var name = requireNonNullElse(rows.getString("FK_NAME"), "");

                if (rows.getInt("KEY_SEQ") > 1) {
                    keys.removeIf(key -> key.name().equals(name));
                    notes.add("The foreign key on " + column + " spans several columns, and is left out.");
                } else {
                    var usable = Identifiers.problem(name).isPresent()
                            ? Identifiers.join(List.of(table, column, "fkey"))
                            : name;
                    keys.add(new Constraint.References(
                            usable,
                            column,
                            rows.getString("PKTABLE_NAME"),
                            rows.getString("PKCOLUMN_NAME"),
                            onDelete(rows.getInt("DELETE_RULE"))));
                }
            }
        }
        return keys;
    }

    private static OnDelete onDelete(int rule) {
        return switch (rule) {
            case DatabaseMetaData.importedKeyCascade -> OnDelete.CASCADE;
            case DatabaseMetaData.importedKeySetNull -> OnDelete.SET_NULL;
            default -> OnDelete.RESTRICT;
        };
    }

    private List<Constraint.Indexed> indexes(Connection connection, String table, List<String> notes)
            throws SQLException {
        var columns = new TreeMap<String, List<String>>();
        var unique = new HashSet<String>();
        var conditions = new HashMap<String, String>();
        try (var rows = connection
                .getMetaData()
                .getIndexInfo(connection.getCatalog(), connection.getSchema(), table, false, true)) {
            while (rows.next()) {
                var name = rows.getString("INDEX_NAME");
                columns.computeIfAbsent(name, _ -> new ArrayList<>())
                        .add(requireNonNullElse(rows.getString("COLUMN_NAME"), "("));
                conditions.put(name, requireNonNullElse(rows.getString("FILTER_CONDITION"), ""));
                if (!rows.getBoolean("NON_UNIQUE")) {
                    unique.add(name);
                }
            }
        }
        if (db.engine() == Engine.SQLITE) {
            db.sql(
                            "SELECT name, sql AS clause FROM sqlite_master WHERE type = 'index' AND tbl_name = ? AND sql IS NOT NULL",
                            table)
                    .list(Clause.class)
                    .forEach(index ->
                            conditions.put(index.name, index.clause.replaceFirst("(?is)^.*?(\\)\\s*WHERE\\s+|$)", "")));
        }
        var indexes = new ArrayList<Constraint.Indexed>();
        columns.forEach((name, covered) -> {
            if (covered.stream().anyMatch(column -> Identifiers.problem(column).isPresent())) {
                notes.add("The index " + name + " is on an expression, and is left out.");
            } else {
                indexes.add(new Constraint.Indexed(
                        name.startsWith("sqlite_")
                                ? Identifiers.join(List.of(table, String.join("_", covered), "key"))
                                : name,
                        covered,
                        unique.contains(name),
                        conditions.getOrDefault(name, "")));
            }
        });
        return indexes;
    }

    private List<Clause> checks(String table) {
        return switch (db.engine()) {
            case POSTGRESQL, COCKROACHDB ->
                db.sql(
                                "SELECT conname AS name, pg_get_expr(conbin, conrelid) AS clause FROM pg_constraint WHERE contype = 'c' AND conrelid = CAST(quote_ident(?) AS regclass)",
                                table)
                        .list(Clause.class);
            case MYSQL -> mysqlChecks(table);
            case SQLITE ->
                sqliteChecks(
                        table,
                        db.sql("SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ?", table)
                                .first(String.class)
                                .orElse(""));
        };
    }

    private List<Clause> mysqlChecks(String table) {
        var server = db.dialect();
        if (server.isMysqlBefore("8.0.16")) {
            return List.of();
        }
        var query = """
                SELECT DISTINCT constraint_name AS name, check_clause AS clause FROM information_schema.check_constraints
                JOIN information_schema.table_constraints t USING (constraint_schema, constraint_name)
                WHERE constraint_schema = DATABASE() AND t.table_name = ? AND t.constraint_type = 'CHECK' AND\s""";
        // MariaDB makes a check of its own for each JSON column.
        return server.isMariaDb()
                ? db.sql(query + "check_clause NOT LIKE 'json_valid(%'", table).list(Clause.class)
                : db.sql(query + "t.enforced = 'YES'", table).list(Clause.class).stream()
                        .map(check -> new Clause(check.name, MysqlDefaults.checkClause(check.clause)))
                        .toList();
    }

    /** SQLite keeps nothing but the statement that made the table. */
    private static List<Clause> sqliteChecks(String table, String statement) {
        var checks = new ArrayList<Clause>();
        for (var match = CHECK.matcher(statement); match.find(); ) {
            if (match.group().startsWith("'")) {
                continue;
            }
            int end = match.end();
            boolean quoted = false;
            for (int depth = 1; end < statement.length() && depth > 0; end++) {
                char c = statement.charAt(end);
                quoted ^= c == '\'';
                depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            }
            var name = match.group(1) != null
                    ? match.group(1)
                    : match.group(2) != null
                            ? match.group(2)
                            : Identifiers.join(List.of(table, "check" + (checks.size() + 1)));
            checks.add(new Clause(name, statement.substring(match.end(), end - 1)));
        }
        return checks;
    }
}
