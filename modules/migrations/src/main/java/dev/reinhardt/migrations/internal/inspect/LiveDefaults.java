package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.internal.dialect.Spellings;
import dev.reinhardt.db.internal.dialect.TimeSpelling;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.model.DatabaseDefault;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives a column the default that it is declared with: as a value where it is one, and otherwise as SQL. */
record LiveDefaults(Inspection inspection, List<String> triggers) {
    private static final Pattern QUOTED = Pattern.compile("(?s)\\(?'((?:[^']++|'')*+)'(?:::[\\w .\"\\[\\]()]+)?\\)?");
    private static final Pattern NOW = Pattern.compile(
            "(?i)\\(?(current_(timestamp|date|time)|localtimestamp|now|curdate|curtime|transaction_timestamp)(\\(\\d?\\))?\\)?|\\('now'::text\\)::date");

    Column apply(Column column, @Nullable String declared) {
        // As a default, SQLite takes a name for a text.
        boolean isName = declared != null
                && inspection.db().engine() == Engine.SQLITE
                && declared.matches("(?is)\".*\"|(?!(null|true|false|current_\\w+)$)[a-z_]\\w*");
        var sql = declared != null && isName
                ? "'"
                        + declared.replaceAll("(?s)^\"(.*)\"$", "$1")
                                .replace("\"\"", "\"")
                                .replace("'", "''") + "'"
                : declared;
        if (sql == null || sql.matches("(?i)NULL(::.*)?")) {
            return !column.isNullable() && isSetByTrigger(column) ? computed(column, DatabaseDefault.EXISTING) : column;
        }
        var value = value(column, sql);
        if (value != null) {
            boolean unsure = inspection.db().engine() == Engine.MYSQL && value.contains("?");
            return unsure
                    ? inspection.note(column.withDefault(value), "has a ? in its default. That may stand for an emoji.")
                    : column.withDefault(value);
        }
        if (sql.startsWith("'0000-00-00")) {
            return inspection.note(column, "has a default that is no date, which is left out.");
        }
        return computed(
                column,
                NOW.matcher(sql).matches() && isTime(column) && column.formOn(Engine.SQLITE) == null
                        ? DatabaseDefault.NOW
                        : sql);
    }

    /** A new row says that it leaves a column to the database by its emptiest value, and some types have none to spare. */
    private Column computed(Column column, String sql) {
        if (!column.isNullable() && !hasSpareValue(column)) {
            return inspection.note(
                    column, "is filled in by the database, but a new row must give it a value all the same.");
        }
        return sql.equals(DatabaseDefault.EXISTING)
                ? inspection.note(
                        column.withDefaultSql(sql),
                        "is filled in by a sequence, function or trigger that a new database will not have.")
                : column.withDefaultSql(sql);
    }

    static boolean hasSpareValue(Column column) {
        var type = column.type();
        return type.element() != null
                || (column.constants().isEmpty() && !type.equals(SqlType.BOOLEAN) && !type.equals(SqlType.JSON));
    }

    private boolean isSetByTrigger(Column column) {
        var assignment = Pattern.compile(
                "(?i)(?:;|,|\\b(?:begin|then|else|set))\\s*new\\.\\W?" + Pattern.quote(column.name()) + "\\W?\\s*:?=");
        return triggers.stream().anyMatch(body -> assignment.matcher(body).find());
    }

    /** As text, or null for what is no plain value of the column's type. */
    private @Nullable String value(Column column, String sql) {
        var type = column.type();
        var quoted = QUOTED.matcher(sql);
        boolean mysql = inspection.db().engine() == Engine.MYSQL;
        var text = quoted.matches()
                ? quoted.group(1).replace("''", "'")
                : sql.replaceFirst("^\\((-?[\\d.]+)\\)$|^b'([01])'$", "$1$2");
        if (mysql && sql.length() > 1 && sql.startsWith("'") && sql.endsWith("'")) {
            text = MysqlDefaults.unescape(sql.substring(1, sql.length() - 1));
        } else if (!quoted.matches() && type.kind().javaType() == String.class) {
            return sql.matches("ARRAY\\[]::.*") && type.element() != null ? "[]" : null;
        }
        var spelling = column.nativeForm() == null ? "" : column.nativeForm().spelling();
        try {
            if (type.element() != null) {
                var items = text.isEmpty() || text.equals("{}")
                        ? List.<String>of()
                        : mysql ? List.of(text.split(",", -1)) : null;
                return items == null ? null : Values.list(type.element(), items);
            }
            if (isTime(column)) {
                return TimeSpelling.find(text, type.kind(), "")
                        .map(Values::format)
                        .orElse(null);
            }
            if (type.equals(SqlType.BOOLEAN)) {
                return Spellings.parseFlag(text).toString();
            }
            boolean unknown = !column.constants().isEmpty() && !column.codes().containsValue(text);
            return unknown || type.equals(SqlType.BYTES) || spelling.equals("interval")
                    ? null
                    : Values.format(Values.parse(type, text));
        } catch (ValidationException | IllegalArgumentException e) {
            return null;
        }
    }

    private static boolean isTime(Column column) {
        return Temporal.class.isAssignableFrom(column.type().kind().javaType());
    }
}
