package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** The spellings of MariaDB and MySQL. */
final class MysqlTemplates extends Templates {
    /** A column of a recursive query has the length that its first rows are given. */
    private static final int RECURSIVE_TEXT = 4000;

    private static final Map<String, String> STARTS = Map.of(
            "year", "DATE_FORMAT({0}, '%Y-01-01')",
            "quarter", "CAST(DATE_FORMAT({0}, '%Y-01-01') AS DATE) + INTERVAL (QUARTER({0}) - 1) QUARTER",
            "month", "DATE_FORMAT({0}, '%Y-%m-01')",
            "week", "CAST({0} AS DATE) - INTERVAL WEEKDAY({0}) DAY",
            "day", "CAST({0} AS DATE)",
            "hour", "DATE_FORMAT({0}, '%Y-%m-%d %H:00:00')",
            "minute", "DATE_FORMAT({0}, '%Y-%m-%d %H:%i:00')",
            "second", "DATE_FORMAT({0}, '%Y-%m-%d %H:%i:%s')");

    private final Dialect dialect;
    private final String collation;

    MysqlTemplates(Dialect dialect, String collation) {
        this.dialect = dialect;
        this.collation = collation;
    }

    @Override
    String of(SqlExpression.Call call) {
        var type = call.type();
        return switch (call.op()) {
            case LOWER ->
                "(LOWER(CONVERT({0} USING utf8mb4) COLLATE utf8mb4_unicode_520_ci) COLLATE " + collation + ")";
            case UPPER ->
                "REPLACE(UPPER(CONVERT({0} USING utf8mb4) COLLATE utf8mb4_unicode_520_ci) COLLATE " + collation
                        + ", 'ß', 'SS')";
            case CONCAT -> "CONCAT({0}, {1})";
            case LIST_HAS -> listHas(requireNonNull(call.argument(0).type().element()));
            case LIST_SIZE -> "JSON_LENGTH({0})";
            case REGEX -> text("{0}") + " REGEXP {1}";
            case COLLATE ->
                "(CONVERT({0} USING utf8mb4) COLLATE " + MysqlCollations.of(call.constant(1, Locale.class), dialect)
                        + ")";
            case JSON_TEXT ->
                text("IF(JSON_TYPE(JSON_EXTRACT({0}, {1})) = 'NULL', NULL, JSON_UNQUOTE(JSON_EXTRACT({0}, {1})))");
            case DIVIDE -> divide(call);
            // MySQL has a cast to DOUBLE only from 8.0.17.
            case AVG -> dialect.isMariaDb() ? "AVG(CAST({0} AS DOUBLE)){w}" : "AVG({0} + 0E0){w}";
            case AVG_DISTINCT -> "AVG(DISTINCT {0} + 0E0)";
            case FLOOR, CEIL, SIGN -> cast(super.of(call), type);
            case WIDEN ->
                type.kind() != SqlType.Kind.DOUBLE
                        ? "{0}"
                        : dialect.isMariaDb() ? "CAST({0} AS DOUBLE)" : "({0} + 0E0)";
            case TYPED, TO_DECIMAL -> cast("{0}", type);
            case WIDEST ->
                cast(type.kind() == SqlType.Kind.TEXT ? "CAST({0} AS CHAR(" + RECURSIVE_TEXT + "))" : "{0}", type);
            case TO_INTEGER -> cast("TRUNCATE({0}, 0)", type);
            case FROM_TEXT ->
                cast(
                        type.equals(SqlType.DATETIME) || type.equals(SqlType.INSTANT)
                                ? "SUBSTR(REPLACE(REPLACE({0}, 'T', ' '), 'Z', ''), 1, 26)"
                                : "{0}",
                        type);
            case TO_TEXT -> text(toText(call.argument(0).type()));
            // The separator would have to be written into the statement.
            case JOINED -> "SUBSTR(GROUP_CONCAT(CONCAT({1}, {0}) ORDER BY {2} SEPARATOR ''), CHAR_LENGTH({1}) + 1)";
            case JOINED_DISTINCT ->
                "SUBSTR(GROUP_CONCAT(DISTINCT CONCAT({1}, {0}) ORDER BY {0} SEPARATOR ''), CHAR_LENGTH({1}) + 1)";
            case EQ -> dialect.lacksIn(call.argument(0).type()) ? jsonEquals() : super.of(call);
            case WEEKDAY -> "(WEEKDAY({0}) + 1)";
            case WEEK -> "WEEK({0}, 3)";
            case DAY_OF_YEAR -> "DAYOFYEAR({0})";
            case SECOND -> "SECOND({0})";
            case TRUNCATE -> cast(requireNonNull(STARTS.get(call.constant(1, String.class))), type);
            case PLUS_MICROS -> cast("{0} + INTERVAL ({1}) MICROSECOND", type);
            case PLUS_DAYS -> "({0} + INTERVAL ({1}) DAY)";
            case PLUS_MONTHS -> "({0} + INTERVAL ({1}) MONTH)";
            case MICROS_BETWEEN -> "TIMESTAMPDIFF(MICROSECOND, {0}, {1})";
            case IN_ZONE ->
                "({0} + INTERVAL " + MysqlZones.offsetAt(call.constant(1, ZoneId.class), false) + " SECOND)";
            case AT_ZONE -> "({0} - INTERVAL " + MysqlZones.offsetAt(call.constant(1, ZoneId.class), true) + " SECOND)";
            default -> super.of(call);
        };
    }

    private String divide(SqlExpression.Call call) {
        if (call.type().isInteger()) {
            return "({0} DIV NULLIF({1}, 0))";
        }
        return isDecimal(call.type())
                ? "ROUND({0} / NULLIF({1}, 0), " + call.type().scale() + ")"
                : super.of(call);
    }

    private String cast(String value, SqlType type) {
        return switch (type.kind()) {
            case TEXT, JSON -> text(value);
            case SMALLINT, INTEGER, BIGINT -> "CAST(" + value + " AS SIGNED)";
            case DOUBLE -> "(" + value + " + 0E0)";
            case DECIMAL -> "CAST(" + value + " AS DECIMAL(65, " + type.scale() + "))";
            case DATE -> "CAST(" + value + " AS DATE)";
            case TIME -> "CAST(" + value + " AS TIME(6))";
            case DATETIME, INSTANT -> "CAST(" + value + " AS DATETIME(6))";
            case BOOLEAN, UUID, BYTES -> value;
        };
    }

    /** A text that comes from no column would be compared as the connection does, which ignores case. */
    private String text(String value) {
        return "(CONVERT(" + value + " USING utf8mb4) COLLATE " + collation + ")";
    }

    private String toText(SqlType from) {
        return switch (from.kind()) {
            case DECIMAL, TIME, DATETIME, INSTANT, DATE -> cast("{0}", from);
            default -> "{0}";
        };
    }

    /** An adopted column of MySQL's own JSON type equals no text, and gives its document with the server's spacing and order. */
    private String jsonEquals() {
        return "CAST({0} AS CHAR) COLLATE %s IN (CAST({1} AS CHAR), CAST(CAST({1} AS JSON) AS CHAR))"
                .formatted(collation);
    }

    @Override
    String combination(Source.Combination how) {
        if ((how == Source.Combination.INTERSECT || how == Source.Combination.EXCEPT)
                && dialect.isMysqlBefore("8.0.31")) {
            throw new ConfigurationException("%s has no %s. Upgrade to 8.0.31 or later, or filter with in or notIn."
                    .formatted(dialect.serverName(), how));
        }
        return super.combination(how);
    }

    /** Adding zero ends a negative zero, which would be a group of its own. */
    @Override
    SqlExpression group(SqlExpression value) {
        return value.type().equals(SqlType.DOUBLE) && !(value instanceof SqlExpression.Col)
                ? SqlExpression.call(Op.TYPED, value.type(), value)
                : value;
    }

    /** HAVING can name no column that is only a part of a group, except inside an aggregate. */
    @Override
    SqlExpression having(SqlExpression condition, List<SqlExpression> groups) {
        return groups.isEmpty()
                ? condition
                : condition.replace(node -> {
                    if (node instanceof SqlExpression.Call call && call.op().isAggregate()) {
                        return node;
                    }
                    return groups.contains(node) ? SqlExpression.call(Op.MIN, node.type(), node) : null;
                });
    }

    /** The driver writes the values into the statement, so their number has no limit but that of a packet. */
    @Override
    boolean inOneValue(SqlBuffer out, List<SqlExpression.Param> items) {
        return false;
    }

    /** MariaDB compares the numbers in JSON as doubles, so a long is found by its digits. And it would take two tests whose values differ in case for one. */
    private static String listHas(SqlType element) {
        var bare = "CAST(REPLACE(REPLACE(REPLACE(%s, '[', ''), ']', ''), ' ', '') AS BINARY)";
        return element.isInteger()
                ? "FIND_IN_SET(" + bare.formatted("{1}") + ", " + bare.formatted("{0}") + ") > 0"
                : "JSON_CONTAINS({0}, CONVERT({1} USING utf8mb4) COLLATE utf8mb4_bin)";
    }
}
