package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.json.JsonMapper;

/** SQLite's spellings. What it cannot do, or would do in floating point, it leaves to {@link SqliteFunctions}. */
final class SqliteTemplates extends Templates {
    /** The collation of a decimal anywhere inside an expression would pass on to its result, and sort a text as a number. */
    @Override
    String of(SqlExpression.Call call) {
        boolean isText = !Number.class.isAssignableFrom(call.type().kind().javaType())
                && call.type().kind() != SqlType.Kind.BOOLEAN;
        return isText && call.contains(node -> isDecimal(node.type()))
                ? "(" + spell(call) + " COLLATE BINARY)"
                : spell(call);
    }

    private static boolean computesWithNumbers(SqlExpression.Call call) {
        return switch (call.op()) {
            case SUM, SUM_DISTINCT, AVG, AVG_DISTINCT, PLUS, MINUS, TIMES, DIVIDE, MODULO, ABS, WIDEN -> true;
            default -> false;
        };
    }

    /** SQLite would compute with a text as 0. */
    @Override
    String strictly(SqlExpression.Call call) {
        var guarded = of(call);
        for (int i = 0; computesWithNumbers(call) && i < call.arguments().size(); i++) {
            var argument = call.argument(i);
            if (argument.storedColumn() != null && !isDecimal(argument.type())) {
                var hole = "{" + i + "}";
                guarded = guarded.replace(
                        hole,
                        "(CASE WHEN %1$s <> CAST(%1$s AS %2$s) THEN unfit_value('%3$s') ELSE %1$s END)"
                                .formatted(
                                        hole,
                                        argument.type().isInteger() ? "INTEGER" : "NUMERIC",
                                        argument.describe().replaceAll("['{}]", "")));
            }
        }
        return guarded;
    }

    private String spell(SqlExpression.Call call) {
        var type = call.type();
        return switch (call.op()) {
            case LENGTH -> "LENGTH({0})";
            case LIST_HAS -> "EXISTS (SELECT 1 FROM json_each({0}) item WHERE item.value = ({1} ->> 0))";
            case LIST_SIZE -> "json_array_length({0})";
            case GREATEST -> super.of(call).replace("GREATEST", "MAX");
            case LEAST -> super.of(call).replace("LEAST", "MIN");
            case LOWER -> "unicode_lower({0})";
            case PLUS, MINUS, TIMES, DIVIDE, MODULO ->
                isDecimal(type) ? "decimal_math('" + call.op() + "', {0}, {1}, " + type.scale() + ")" : super.of(call);
            case ABS, FLOOR, CEIL -> isDecimal(type) ? computed(call) : super.of(call);
            case SIGN -> "CAST(SIGN({0}) AS REAL)";
            case SUM, SUM_DISTINCT ->
                isDecimal(type)
                        ? super.of(call).replace("SUM(", "decimal_total(").replace(", 0)", ", '0')")
                        : super.of(call);
            case WIDEN -> type.kind() == SqlType.Kind.DOUBLE ? "CAST({0} AS REAL)" : "{0}";
            case STORE ->
                isDecimal(type) || type.isInteger() || type.size() > 0
                        ? "checked_value({0}, '" + type.kind() + "', " + type.size() + ", " + type.scale() + ")"
                        : "{0}";
            case TO_TEXT -> toText(call.argument(0).type());
            case JSON_TEXT ->
                "(CASE json_type({0}, {1}) WHEN 'text' THEN {0} ->> {1} WHEN 'null' THEN NULL ELSE {0} -> {1} END)";
            case JOINED -> "group_concat({0}, {1} ORDER BY {2})";
            // An aggregate of distinct values can have one argument.
            case JOINED_DISTINCT -> "SUBSTR(text_total(DISTINCT {1} || {0} ORDER BY {0}), LENGTH({1}) + 1)";
            // By position, because strftime rounds 59.9996 seconds up into the next minute.
            case YEAR -> digits(1, 4);
            case MONTH -> digits(6, 2);
            case DAY -> digits(9, 2);
            case HOUR -> digits(12, 2);
            case MINUTE -> digits(15, 2);
            case SECOND -> digits(18, 2);
            case WEEKDAY -> ofDate("%u");
            case WEEK -> ofDate("%V");
            case DAY_OF_YEAR -> ofDate("%j");
            case DATE -> "substr({0}, 1, 10)";
            case UPPER, REGEX, COLLATE, ROUND, TO_INTEGER, TO_DECIMAL, FROM_TEXT -> computed(call);
            case TRUNCATE, PLUS_MICROS, PLUS_DAYS, PLUS_MONTHS, MICROS_BETWEEN, IN_ZONE, AT_ZONE -> computed(call);
            default -> super.of(call);
        };
    }

    private static String toText(SqlType from) {
        return switch (from.kind()) {
            case DECIMAL -> computed(SqlExpression.call(Op.ROUND, from, new SqlExpression.Param(from, null)));
            case DOUBLE -> computed(SqlExpression.call(Op.TO_TEXT, SqlType.TEXT, new SqlExpression.Param(from, null)));
            default -> "CAST({0} AS TEXT)";
        };
    }

    /** A constant is the name of a unit, a zone or a language, and so has no quote. */
    private static String computed(SqlExpression.Call call) {
        var type = call.type();
        var arguments = IntStream.range(0, call.arguments().size())
                .mapToObj(i -> call.argument(i) instanceof SqlExpression.Constant constant
                        ? "'" + constant.value() + "'"
                        : "{" + i + "}")
                .collect(joining(", "));
        return "computed('%s', '%s', %s, %s)".formatted(call.op(), type.kind(), type.scale(), arguments);
    }

    private static String digits(int start, int length) {
        return "CAST(substr({0}, " + start + ", " + length + ") AS INTEGER)";
    }

    private static String ofDate(String format) {
        return "CAST(strftime('" + format + "', substr({0}, 1, 10)) AS INTEGER)";
    }

    @Override
    boolean inOneValue(SqlBuffer out, List<SqlExpression.Param> items) {
        var values = items.stream()
                .map(item -> switch (requireNonNull(item.value())) {
                    case byte[] bytes -> HexFormat.of().formatHex(bytes);
                    case BigDecimal number -> number.toPlainString();
                    case Object plain when plain instanceof Number || plain instanceof Boolean -> plain;
                    case Object other -> Dialect.asText(other);
                })
                .toList();
        out.append(" IN (SELECT " + (items.getFirst().value() instanceof byte[] ? "unhex(value)" : "+value")
                + " FROM json_each(");
        out.bind(new SqlExpression.Param(SqlType.TEXT, JsonMapper.shared().writeValueAsString(values)));
        out.append("))");
        return true;
    }
}
