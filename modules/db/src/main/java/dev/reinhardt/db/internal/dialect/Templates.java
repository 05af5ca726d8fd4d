package dev.reinhardt.db.internal.dialect;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import java.util.List;
import java.util.stream.IntStream;

/** How one kind of database spells the operators and functions. */
abstract sealed class Templates permits SqliteTemplates, PostgresTemplates, MysqlTemplates {
    /** See {@link Op} for the holes. */
    String of(SqlExpression.Call call) {
        return switch (call.op()) {
            case CASE -> {
                int count = call.arguments().size();
                var whens = IntStream.range(0, count / 2)
                        .mapToObj(i -> " WHEN {" + 2 * i + "} THEN {" + (2 * i + 1) + "}")
                        .collect(joining());
                yield "(CASE" + whens + (count % 2 == 0 ? "" : " ELSE {" + (count - 1) + "}") + " END)";
            }
            // A text that is too long by spaces alone would be cut short, where any other is refused.
            case STORE ->
                call.type().kind() == SqlType.Kind.TEXT && call.type().size() > 0
                        ? "(CASE WHEN CHAR_LENGTH({0}) > " + call.type().size() + " THEN CONCAT({0}, '!') ELSE {0} END)"
                        : "{0}";
            case ROUND -> "ROUND({0}, " + call.type().scale() + ")";
            default -> call.op().template();
        };
    }

    /** As {@link #of}, in a form that fails for a stored value which is not of its column's type. */
    String strictly(SqlExpression.Call call) {
        return of(call);
    }

    String combination(Source.Combination how) {
        return " " + how.name().replace('_', ' ') + " ";
    }

    /** A group, in a form in which equal values are one. */
    SqlExpression group(SqlExpression value) {
        return value;
    }

    /** The condition on groups, in a form that the database takes. */
    SqlExpression having(SqlExpression condition, List<SqlExpression> groups) {
        return condition;
    }

    /** Writes the rest of a test for being in a list, with the list as one bound value. False if it must be many. */
    abstract boolean inOneValue(SqlBuffer out, List<SqlExpression.Param> items);

    static boolean isDecimal(SqlType type) {
        return type.kind() == SqlType.Kind.DECIMAL;
    }
}
