package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The information schema of MariaDB and MySQL, for the connection's own database. */
record MysqlCatalog(Database db) implements Catalog {
    private static final String OF_TABLE = "table_schema = DATABASE() AND table_name = ?";

    record Listed(String name, String type) {}

    @Override
    public List<Relation> relations() {
        return db
                .sql(
                        "SELECT table_name AS name, table_type AS type FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type NOT IN ('SEQUENCE', 'TEMPORARY')")
                .list(Listed.class)
                .stream()
                .map(table -> new Relation(table.name, table.type.contains("VIEW"), true, ""))
                .toList();
    }

    /** A hidden column that is computed only serves an index. */
    @Override
    public List<Declared> columns(String table) {
        var query = """
                SELECT column_name AS name, CONCAT(column_type,
                        IF(collation_name IS NULL, '', CONCAT(' CHARACTER SET ', character_set_name, ' COLLATE ', collation_name)),
                        IF(LOWER(extra) LIKE '%on update%', CONCAT(' ON UPDATE CURRENT_TIMESTAMP', IF(datetime_precision > 0, CONCAT('(', datetime_precision, ')'), '')), ''),
                        IF(column_comment IN ('UTC', 'JSON'), CONCAT(' COMMENT ', QUOTE(column_comment)), '')) AS type,
                    is_nullable = 'NO' AS required, column_default AS fallback, extra LIKE '%auto_increment%' AS counts, NULLIF(generation_expression, '') AS computed
                FROM information_schema.columns WHERE NOT (extra LIKE '%INVISIBLE%' AND COALESCE(generation_expression, '') <> '') AND\s""" + OF_TABLE + " ORDER BY ordinal_position";
        var columns = db.sql(query, table).list(Declared.class);
        if (db.dialect().isMariaDb() || columns.isEmpty()) {
            return columns;
        }
        var stated = MysqlDefaults.of(db, table);
        return columns.stream()
                .map(column -> new Declared(
                        column.name(),
                        column.type(),
                        column.required(),
                        stated.get(column.name()),
                        column.counts(),
                        column.computed() == null ? null : MysqlDefaults.checkClause(column.computed())))
                .toList();
    }

    @Override
    public List<String> key(String table) {
        return db.sql(
                        "SELECT column_name FROM information_schema.statistics WHERE index_name = 'PRIMARY' AND "
                                + OF_TABLE + " ORDER BY seq_in_index",
                        table)
                .list(String.class);
    }

    @Override
    public List<IndexPart> indexes(String table) {
        var query = """
                SELECT index_name, IF(index_type = 'BTREE' AND sub_part IS NULL, column_name, NULL) AS column_name, non_unique = 0 AS is_unique, '' AS clause
                FROM information_schema.statistics WHERE index_name <> 'PRIMARY' AND\s""";
        return db.sql(query + OF_TABLE + " ORDER BY index_name, seq_in_index", table)
                .list(IndexPart.class);
    }

    @Override
    public List<KeyPart> foreignKeys(String table) {
        var rules = db.sql(
                        "SELECT constraint_name AS name, delete_rule AS type FROM information_schema.referential_constraints"
                                + " WHERE constraint_schema = DATABASE() AND table_name = ?",
                        table)
                .list(Listed.class);
        var query = """
                SELECT constraint_name AS key_name, column_name, referenced_column_name AS target_column, '' AS on_delete,
                    IF(referenced_table_schema = DATABASE(), referenced_table_name, CONCAT(referenced_table_schema, '.', referenced_table_name)) AS target
                FROM information_schema.key_column_usage WHERE referenced_table_name IS NOT NULL AND\s""";
        return db
                .sql(query + OF_TABLE + " ORDER BY constraint_name, ordinal_position", table)
                .list(KeyPart.class)
                .stream()
                .map(part -> new KeyPart(
                        part.keyName(),
                        part.columnName(),
                        part.target(),
                        part.targetColumn(),
                        rules.stream()
                                .filter(rule -> rule.name.equals(part.keyName()))
                                .map(Listed::type)
                                .findFirst()
                                .orElse("")))
                .toList();
    }

    /** MariaDB makes a check of its own for each JSON column. */
    @Override
    public List<Clause> checks(String table, List<String> notes) {
        return allChecks(table).stream()
                .filter(check -> !db.dialect().isMariaDb() || jsonColumn(check).isEmpty())
                .toList();
    }

    private List<Clause> allChecks(String table) {
        var select =
                "SELECT DISTINCT constraint_name AS name, check_clause AS clause FROM information_schema.check_constraints ";
        if (db.dialect().isMariaDb()) {
            return db.sql(select + "WHERE constraint_schema = DATABASE() AND table_name = ?", table)
                    .list(Clause.class);
        }
        var query = select + "JOIN information_schema.table_constraints t USING (constraint_schema, constraint_name)"
                + " WHERE constraint_schema = DATABASE() AND t.table_name = ? AND t.constraint_type = 'CHECK' AND t.enforced = 'YES'";
        return db.dialect().isMysqlBefore("8.0.16")
                ? List.of()
                : db.sql(query, table).list(Clause.class).stream()
                        .map(check -> new Clause(check.name(), MysqlDefaults.checkClause(check.clause())))
                        .toList();
    }

    private static Optional<String> jsonColumn(Clause check) {
        var match = Pattern.compile("json_valid\\([`\"]([^`\"]+)[`\"]\\)").matcher(check.clause());
        return match.matches() ? Optional.of(match.group(1)) : Optional.empty();
    }

    @Override
    public List<Column> types(Inspection inspection, List<Declared> columns) {
        var json = allChecks(inspection.table()).stream()
                .flatMap(check -> jsonColumn(check).stream())
                .toList();
        var types = new MysqlTypes(inspection);
        return columns.stream()
                .map(column -> json.contains(column.name()) ? column.as(SqlType.JSON) : types.column(column))
                .toList();
    }

    @Override
    public List<String> triggers(String table) {
        return db.sql(
                        "SELECT action_statement FROM information_schema.triggers WHERE event_object_schema = DATABASE() AND event_object_table = ?"
                                + " AND event_manipulation = 'INSERT' AND action_timing = 'BEFORE' AND action_statement IS NOT NULL",
                        table)
                .list(String.class);
    }
}
