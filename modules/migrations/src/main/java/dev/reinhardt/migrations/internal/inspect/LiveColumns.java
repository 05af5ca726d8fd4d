package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table's columns, and finds the nearest of our types for each. */
public record LiveColumns(Database db, String table, List<String> notes) {
    /** Stands for a column that declares no digits, and so may hold more places than this. */
    public static final SqlType ANY_DECIMAL = SqlType.decimal(38, 10);

    private static final Pattern SIZE = Pattern.compile("\\((\\d{1,9})(?:\\s*,\\s*(\\d{1,3}))?\\)");
    private static final Pattern QUOTED = Pattern.compile("(?s)'(.*)'(::[\\w \"]+)?");

    /** A column as a database's catalogue declares it. */
    record Declared(
            String name,
            String type,
            boolean required,
            @Nullable String fallback,
            boolean counts,
            boolean computed) {
        Declared withFallback(@Nullable String text) {
            return new Declared(name, type, required, text, counts, computed);
        }
    }

    List<Column> read(Set<String> keys) {
        var query = switch (db.engine()) {
            case SQLITE ->
                "SELECT name, type, \"notnull\" AS required, dflt_value AS fallback, upper(type) = 'INTEGER' AS counts, hidden > 1 AS computed FROM pragma_table_xinfo(?)";
            case MYSQL -> """
                SELECT column_name AS name, IF(column_comment = 'JSON' AND data_type = 'longtext', 'json',
                        CONCAT(column_type, IF(column_comment = 'UTC', '_utc', ''), IF(collation_name = 'ascii_bin', '_ascii', ''))) AS type, is_nullable = 'NO' AS required,
                    column_default AS fallback, extra LIKE '%auto_increment%' AS counts, COALESCE(generation_expression, '') <> '' AS computed
                FROM information_schema.columns WHERE table_schema = DATABASE() AND table_name = ? ORDER BY ordinal_position""";
            case POSTGRESQL, COCKROACHDB -> """
                SELECT attname AS name, format_type(atttypid, atttypmod) AS type, attnotnull AS required, pg_get_expr(adbin, adrelid) AS fallback,
                    attidentity <> '' OR COALESCE(pg_get_expr(adbin, adrelid) LIKE 'nextval(%', FALSE) AS counts, attgenerated <> '' AS computed
                FROM pg_attribute LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
                WHERE attrelid = CAST(quote_ident(?) AS regclass) AND attnum > 0 AND NOT attisdropped ORDER BY attnum""";
        };
        var stated = db.dialect().isMysql() ? MysqlDefaults.of(db, table) : null;
        return db.sql(query, table).list(Declared.class).stream()
                .map(declared -> stated == null ? declared : declared.withFallback(stated.get(declared.name)))
                .filter(declared -> !(declared.computed
                        && notes.add("The database computes the column " + declared.name + ", so it is left out.")))
                .map(declared -> {
                    if (db.engine() == Engine.SQLITE && declared.type.matches("(?i)(date)?time(stamp)?")) {
                        notes.add("To compare equal, the times in " + declared.name
                                + " must have six places after the seconds. Saving a row writes them so.");
                    }
                    boolean key = keys.contains(declared.name);
                    boolean serial = key && keys.size() == 1 && declared.counts;
                    var type = serial && db.engine() == Engine.SQLITE ? SqlType.BIGINT : type(declared);
                    return new Column(
                            declared.name,
                            type,
                            !declared.required && !key,
                            key,
                            serial || (key && type.equals(SqlType.UUID)),
                            key ? null : fallback(declared, type));
                })
                .toList();
    }

    private SqlType type(Declared declared) {
        var name = declared.type.toLowerCase(Locale.ROOT);
        var match = SIZE.matcher(name);
        int size = match.find() ? Integer.parseInt(match.group(1)) : 0;
        int scale = size > 0 && match.group(2) != null ? Integer.parseInt(match.group(2)) : 0;
        boolean unsigned = name.contains("unsigned");
        return switch (name.endsWith("[]") ? "" : name.split("[ (_]", 2)[0]) {
            case "bool", "boolean" -> SqlType.BOOLEAN;
            case "tinyint" -> size == 1 ? SqlType.BOOLEAN : SqlType.SMALLINT;
            case "smallint" -> unsigned ? SqlType.INTEGER : SqlType.SMALLINT;
            case "int", "integer", "mediumint" -> unsigned ? SqlType.BIGINT : SqlType.INTEGER;
            case "bigint" -> SqlType.BIGINT;
            case "real", "float", "double" -> SqlType.DOUBLE;
            case "decimal", "numeric" -> size > 0 ? SqlType.decimal(size, scale) : guess(declared, ANY_DECIMAL);
            case "uuid" -> SqlType.UUID;
            case "char", "character", "varchar", "nvarchar" ->
                name.equals("char(36)_ascii") ? SqlType.UUID : SqlType.text(size);
            case "text", "tinytext", "mediumtext", "longtext", "clob" -> SqlType.TEXT;
            case "json", "jsonb" -> SqlType.JSON;
            case "bytea", "blob", "tinyblob", "mediumblob", "longblob", "binary", "varbinary" -> SqlType.BYTES;
            case "date" -> SqlType.DATE;
            case "time" -> SqlType.TIME;
            case "datetime", "timestamp" ->
                name.endsWith("_utc")
                                || name.contains("with time zone")
                                || (db.engine() == Engine.MYSQL && name.startsWith("timestamp"))
                        ? SqlType.INSTANT
                        : SqlType.DATETIME;
            default -> guess(declared, SqlType.TEXT);
        };
    }

    private SqlType guess(Declared declared, SqlType type) {
        notes.add("The column %s is declared as \"%s\"; %s is a guess.".formatted(declared.name, declared.type, type));
        return type;
    }

    private @Nullable String fallback(Declared declared, SqlType type) {
        var text = declared.fallback;
        if (text == null || text.toUpperCase(Locale.ROOT).startsWith("NULL")) {
            return null;
        }
        var quoted = QUOTED.matcher(text);
        var value = !quoted.matches()
                ? text
                : db.engine() == Engine.MYSQL
                        ? MysqlDefaults.unescape(quoted.group(1))
                        : quoted.group(1).replace("''", "'");
        if (db.engine() == Engine.MYSQL && value.contains("?")) {
            notes.add(
                    "The server shows a ? in the default of %s. That may stand for an emoji.".formatted(declared.name));
        }
        try {
            if (type.kind() != SqlType.Kind.BYTES
                    && (quoted.matches() || !type.kind().javaType().equals(String.class))) {
                return Values.format(Values.parse(
                        type,
                        type.equals(SqlType.INSTANT) ? value.replace(' ', 'T').replaceFirst("(\\+00)?$", "Z") : value));
            }
        } catch (ValidationException e) {
            // An expression, such as now(). It is noted below.
        }
        notes.add("The column %s has the default %s, which is left out.".formatted(declared.name, text));
        return null;
    }
}
