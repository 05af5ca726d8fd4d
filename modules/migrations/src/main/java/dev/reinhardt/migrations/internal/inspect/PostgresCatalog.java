package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.schema.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's system tables. A table outside the connection's own schema is named {@code schema.table}. */
record PostgresCatalog(Database db) implements Catalog {
    private static final String NAME =
            "CASE WHEN n.nspname = current_schema() AND strpos(c.relname, '.') = 0 THEN CAST(c.relname AS text) ELSE n.nspname || '.' || c.relname END";

    record Listed(String name, String kind, @Nullable String parent, boolean hasOwnColumns, boolean isReadable) {}

    record Check(String name, String clause, boolean isPortable) {}

    @Override
    public List<Relation> relations() {
        var query = """
                SELECT %s AS name, CAST(c.relkind AS text) AS kind,
                    (SELECT MIN(CAST(CAST(inhparent AS regclass) AS text)) FROM pg_inherits WHERE inhrelid = c.oid) AS parent,
                    EXISTS (SELECT 1 FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attinhcount = 0) AS has_own_columns,
                    c.relispopulated AND has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT') AS is_readable
                FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
                WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname !~ '^(pg_|information_schema$|crdb_internal$)'
                    AND NOT EXISTS (SELECT 1 FROM pg_depend WHERE classid = CAST('pg_class' AS regclass) AND objid = c.oid AND deptype = 'e')""".formatted(NAME);
        return db.sql(query).list(Listed.class).stream()
                .map(PostgresCatalog::relation)
                .toList();
    }

    private static Relation relation(Listed found) {
        boolean isView = !found.kind.matches("[rp]");
        if (!found.isReadable) {
            return new Relation(
                    found.name,
                    isView,
                    false,
                    "It is left out, because this user cannot read it, or it has never been refreshed.");
        }
        if (found.parent != null) {
            var note = "Its rows are those of " + found.parent
                    + (found.hasOwnColumns ? ", so it is read-only." : ", so it has no model of its own.");
            return new Relation(found.name, isView || found.hasOwnColumns, found.hasOwnColumns, note);
        }
        return new Relation(
                found.name, isView, true, found.kind.equals("f") ? "It is a foreign table, so it is read-only." : "");
    }

    /** A default that needs a sequence or a function of this database could not be declared in another. */
    @Override
    public List<Declared> columns(String table) {
        var query = """
                SELECT attname AS name, format_type(atttypid, atttypmod) AS type, attnotnull OR typnotnull AS required,
                    CASE WHEN attgenerated <> '' THEN NULL WHEN attidentity <> '' OR NOT (%s) THEN 'DEFAULT'
                        ELSE COALESCE(pg_get_expr(adbin, adrelid), typdefault) END AS fallback,
                    attidentity <> '' OR COALESCE(pg_get_expr(adbin, adrelid) LIKE 'nextval(%%', FALSE) AS counts,
                    CASE WHEN attgenerated <> '' THEN pg_get_expr(adbin, adrelid) END AS computed
                FROM pg_attribute JOIN pg_type t ON t.oid = atttypid LEFT JOIN pg_attrdef d ON adrelid = attrelid AND adnum = attnum
                WHERE attrelid = CAST(? AS regclass) AND attnum > 0 AND NOT attisdropped ORDER BY attnum""".formatted(standsAlone("pg_attrdef", "d.oid"));
        return db.sql(query, quoted(table)).list(Declared.class);
    }

    /** The condition that an object needs no function or sequence but those that every database has. */
    static String standsAlone(String catalog, String oid) {
        return """
                NOT EXISTS (SELECT 1 FROM pg_depend WHERE classid = CAST('%s' AS regclass) AND objid = %s
                    AND (refclassid IN (CAST('pg_proc' AS regclass), CAST('pg_operator' AS regclass)) OR refobjid IN (SELECT seqrelid FROM pg_sequence)))""".formatted(catalog, oid);
    }

    @Override
    public List<String> key(String table) {
        var query = """
                SELECT attname FROM pg_constraint CROSS JOIN unnest(conkey) WITH ORDINALITY k(number, place)
                JOIN pg_attribute ON attrelid = conrelid AND attnum = number WHERE conrelid = CAST(? AS regclass) AND contype = 'p' ORDER BY place""";
        return db.sql(query, quoted(table)).list(String.class);
    }

    @Override
    public List<IndexPart> indexes(String table) {
        var query = """
                SELECT relname AS index_name, CASE WHEN amname = 'btree' AND %s THEN attname END AS column_name, indisunique AS is_unique,
                    COALESCE(pg_get_expr(indpred, indrelid), '') AS clause
                FROM pg_index JOIN pg_class c ON c.oid = indexrelid JOIN pg_am ON pg_am.oid = relam
                CROSS JOIN unnest(CAST(indkey AS smallint[])) WITH ORDINALITY k(number, place)
                LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = number
                WHERE indrelid = CAST(? AS regclass) AND indisvalid AND NOT indisprimary AND place <= indnkeyatts ORDER BY relname, place""".formatted(standsAlone("pg_class", "c.oid"));
        return db.sql(query, quoted(table)).list(IndexPart.class);
    }

    @Override
    public List<KeyPart> foreignKeys(String table) {
        var query = """
                SELECT conname AS key_name, own.attname AS column_name, %s AS target, theirs.attname AS target_column,
                    CASE confdeltype WHEN 'c' THEN 'CASCADE' WHEN 'n' THEN 'SET NULL' WHEN 'd' THEN 'SET DEFAULT' ELSE 'RESTRICT' END AS on_delete
                FROM pg_constraint CROSS JOIN unnest(conkey, confkey) WITH ORDINALITY k(number, other, place)
                JOIN pg_attribute own ON own.attrelid = conrelid AND own.attnum = number
                JOIN pg_attribute theirs ON theirs.attrelid = confrelid AND theirs.attnum = other
                JOIN pg_class c ON c.oid = confrelid JOIN pg_namespace n ON n.oid = c.relnamespace
                WHERE conrelid = CAST(? AS regclass) AND contype = 'f' AND conparentid = 0 ORDER BY conname, place""".formatted(NAME);
        return db.sql(query, quoted(table)).list(KeyPart.class);
    }

    @Override
    public List<Clause> checks(String table, List<String> notes) {
        var query =
                ("SELECT conname AS name, pg_get_expr(conbin, conrelid) AS clause, convalidated AND NOT connoinherit AND %s AS is_portable"
                                + " FROM pg_constraint c WHERE contype = 'c' AND conrelid = CAST(? AS regclass)")
                        .formatted(standsAlone("pg_constraint", "c.oid"));
        var checks = db.sql(query, quoted(table)).list(Check.class);
        checks.stream()
                .filter(check -> !check.isPortable)
                .forEach(check -> notes.add(
                        "The check %s is left to the database: it calls a function of its own, or does not hold for every row."
                                .formatted(check.name)));
        return checks.stream()
                .filter(Check::isPortable)
                .map(check -> new Clause(check.name, check.clause))
                .toList();
    }

    @Override
    public List<Column> types(Inspection inspection, List<Declared> columns) {
        return columns.stream().map(new PostgresTypes(inspection)::column).toList();
    }

    /** The bits are those for a row, before, and an insert. The built-in trigger for a search vector names its column as an argument. */
    @Override
    public List<String> triggers(String table) {
        var query = """
                SELECT CASE WHEN proname LIKE 'tsvector_update_trigger%' THEN 'BEGIN NEW.' || split_part(encode(tgargs, 'escape'), chr(92) || '000', 1) || ' := ' ELSE prosrc END
                FROM pg_trigger JOIN pg_proc ON pg_proc.oid = tgfoid WHERE tgrelid = CAST(? AS regclass) AND tgtype & 7 = 7 AND tgenabled <> 'D'""";
        return db.sql(query, quoted(table)).list(String.class);
    }

    private String quoted(String table) {
        return db.dialect().quoteTable(table);
    }
}
