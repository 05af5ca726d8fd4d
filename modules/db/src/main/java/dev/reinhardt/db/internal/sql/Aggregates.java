package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.schema.SqlType;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Changes the aggregates inside an expression. */
public final class Aggregates {
    public static final SqlExpression COUNT_ROWS = SqlExpression.call(Op.COUNT_ROWS, SqlType.BIGINT);

    /** True of every group. */
    static final SqlExpression ANY_COUNT = SqlExpression.test(Op.GTE, COUNT_ROWS, new SqlExpression.Constant(0));

    private Aggregates() {}

    /** Each sees only the rows that meet the condition. An aggregate leaves out NULLs, so the other rows become those. */
    public static SqlExpression where(SqlExpression node, SqlExpression condition) {
        return change("where", node, true, call -> switch (call.op()) {
            case COUNT_ROWS ->
                SqlExpression.call(Op.COUNT, call.type(), when(condition, new SqlExpression.Constant(1)));
            case AGGREGATE_FRAGMENT, IS_ROLLED_UP ->
                throw new ConfigurationException(
                        "where cannot look into an SQL fragment. Write the condition in the fragment.");
            default -> call.withFirst(when(condition, call.argument(0)));
        });
    }

    private static SqlExpression when(SqlExpression condition, SqlExpression value) {
        return SqlExpression.call(Op.CASE, value.type(), condition, value);
    }

    /** Each becomes the function of a window. */
    public static SqlExpression over(SqlExpression node, UnaryOperator<SqlExpression> window) {
        return change("over", node, false, call -> {
            if (!call.op().takesWindow()) {
                throw new ConfigurationException(
                        "over takes count, sum, average, min or max. Not every database has a window for distinct values, joined texts or lists.");
            }
            return window.apply(call);
        });
    }

    private static SqlExpression change(
            String method, SqlExpression node, boolean inWindows, Function<SqlExpression.Call, SqlExpression> change) {
        var changed = node.replace(part -> switch (part) {
            case SqlExpression.Call call when call.op().isAggregate() -> change.apply(call);
            case SqlExpression.Call call
            when call.op() == Op.OVER ->
                inWindows
                                && call.argument(0) instanceof SqlExpression.Call function
                                && function.op().isAggregate()
                        ? call.withFirst(change.apply(function))
                        : call;
            default -> null;
        });
        if (changed.equals(node)) {
            throw new ConfigurationException(
                    "%s takes an aggregate, and %s is none. Call sum, average, min, max or count on it first."
                            .formatted(method, node.describe()));
        }
        return changed;
    }

    /** Throws for an aggregate that no database takes, or that each reads in its own way. */
    public static void check(SqlExpression.Call aggregate) {

        for (var node : aggregate.arguments()) {
            if (node.isAggregate() || node.hasWindow()) {
                throw new ConfigurationException(
                        "An aggregate cannot be of another, or of a window, as that of %s is. Select the inner one, and aggregate asTable()."
                                .formatted(aggregate.describe()));
            }
            if (node.isConstant()
                    && node.contains(SqlExpression.Outer.class::isInstance)
                    && aggregate.origin().isEmpty()) {
                throw new ConfigurationException(
                        "An aggregate of nothing but outer(...) would be one of the query around it. Aggregate a value of the subquery's own rows.");
            }
        }
    }
}
