package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;

/** PostgreSQL's spellings. Its sessions are in UTC. */
final class PostgresTemplates extends Templates {
    private final Dialect dialect;
    private final boolean cockroach;

    PostgresTemplates(Dialect dialect, boolean cockroach) {
        this.dialect = dialect;
        this.cockroach = cockroach;
    }

    @Override
    String of(SqlExpression.Call call) {
        var type = call.type();
        return switch (call.op()) {
            case LOWER, UPPER ->
                cockroach
                        ? call.op() + "({0})"
                        : "(" + call.op() + "(CAST({0} AS text) COLLATE \"und-x-icu\") COLLATE \"C\")";
            case REGEX -> "{0} ~ {1}";
            case COLLATE -> "({0} COLLATE \"" + call.constant(1, Locale.class).getLanguage() + "-x-icu\")";
            case GREATEST, LEAST -> call.op() + "({0}, {1})";
            case PLUS, MINUS, TIMES, ABS ->
                type.isInteger() ? super.of(call).replace("{0}", "CAST({0} AS bigint)") : super.of(call);
            case DIVIDE ->
                isDecimal(type)
                        ? "ROUND(CAST({0} AS numeric(100, 40)) / NULLIF({1}, 0), " + type.scale() + ")"
                        : super.of(call);
            case TYPED, WIDEST -> cast("{0}", type);
            case WIDEN -> "CAST({0} AS " + dialect.typeName(type) + ")";
            case TO_INTEGER -> "CAST(TRUNC({0}) AS bigint)";
            case TO_DECIMAL, FROM_TEXT ->
                isDecimal(type) ? "ROUND(CAST({0} AS numeric), " + type.scale() + ")" : cast(withoutNanos(type), type);
            case TO_TEXT -> cast(toText(call.argument(0).type()), type);
            case JSON_TEXT -> jsonText(call);
            // SUM gives a numeric, which would not divide as an integer.
            case SUM, SUM_DISTINCT -> type.isInteger() ? cast(super.of(call), type) : super.of(call);
            case MIN, MAX ->
                type.equals(SqlType.UUID)
                        ? cast(super.of(call).replace("{0}", "CAST({0} AS text)"), type)
                        : super.of(call);
            case JOINED -> "string_agg({0}, {1} ORDER BY {2})";
            case JOINED_DISTINCT -> "string_agg(DISTINCT {0}, {1} ORDER BY {0})";
            case YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, WEEKDAY, WEEK, DAY_OF_YEAR ->
                "CAST(" + super.of(call) + " AS integer)";
            case TRUNCATE -> cast("date_trunc('" + call.constant(1, String.class) + "', CAST({0} AS timestamp))", type);
            case PLUS_MICROS -> "({0} + {1} * INTERVAL '1 microsecond')";
            case PLUS_DAYS -> cast("{0} + {1} * INTERVAL '1 day'", type);
            case PLUS_MONTHS -> cast("{0} + {1} * INTERVAL '1 month'", type);
            case MICROS_BETWEEN ->
                cast("EXTRACT(EPOCH FROM CAST({1} AS timestamp) - CAST({0} AS timestamp)) * 1000000", type);
            case IN_ZONE -> "({0}" + atZone(call) + ")";
            case AT_ZONE -> earlierInstant(atZone(call));
            default -> super.of(call);
        };
    }

    /** To the type's kind, with no limit. */
    private String cast(String value, SqlType type) {
        return switch (type.kind()) {
            case TEXT -> cockroach ? "CAST(" + value + " AS text)" : "(CAST(" + value + " AS text) COLLATE \"C\")";
            case DECIMAL -> "CAST(" + value + " AS numeric)";
            default -> "CAST(" + value + " AS " + (type.isInteger() ? "bigint" : dialect.typeName(type)) + ")";
        };
    }

    /** PostgreSQL would round them, where the others cut them off. */
    private static String withoutNanos(SqlType type) {
        return type.equals(SqlType.DATETIME) || type.equals(SqlType.INSTANT) ? "SUBSTR({0}, 1, 26)" : "{0}";
    }

    private static String toText(SqlType from) {
        return switch (from.kind()) {
            case DECIMAL -> "ROUND({0}, " + from.scale() + ")";
            case DATE -> "to_char({0}, 'YYYY-MM-DD')";
            case TIME -> "to_char({0}, 'HH24:MI:SS.US')";
            case DATETIME, INSTANT -> "to_char({0}, 'YYYY-MM-DD HH24:MI:SS.US')";
            default -> "{0}";
        };
    }

    /** After the document and the path as the others take it come its steps, one by one. */
    private String jsonText(SqlExpression.Call call) {
        var steps = new StringBuilder("CAST({0} AS jsonb)");
        for (int i = 2; i < call.arguments().size(); i++) {
            steps.append(i == call.arguments().size() - 1 ? " ->> " : " -> ");
            steps.append(call.argument(i).type().isInteger() ? "{" + i + "}" : "CAST({" + i + "} AS text)");
        }
        return cast(steps.toString(), SqlType.TEXT);
    }

    /** PostgreSQL reads the sign of an offset in a name the other way round, so an offset is given as an interval. */
    private String atZone(SqlExpression.Call call) {
        var zone = call.constant(1, ZoneId.class);
        return " AT TIME ZONE "
                + (zone instanceof ZoneOffset offset
                        ? "INTERVAL '" + offset.getTotalSeconds() + " seconds'"
                        : dialect.literal(zone.getId()));
    }

    /** Of a local time that comes twice PostgreSQL takes the second, and Java the first. The offset of the day before leads to that. */
    private static String earlierInstant(String atZone) {
        var usual = "({0}" + atZone + ")";
        var early = "((({0} - INTERVAL '1 day')" + atZone + ") + INTERVAL '24 hours')";
        return "(CASE WHEN (" + early + atZone + ") = {0} THEN " + early + " ELSE " + usual + " END)";
    }

    /** The text takes the type of an array of what it is compared with. */
    @Override
    boolean inOneValue(SqlBuffer out, List<SqlExpression.Param> items) {
        if (items.getFirst().type().element() != null) {
            return false;
        }
        var array = PostgresDialect.array(
                items.stream().map(item -> requireNonNull(item.value())).toList());
        out.append(" = ANY(").bind(new SqlExpression.Param(SqlType.TEXT, array));
        out.append(")");
        return true;
    }
}
