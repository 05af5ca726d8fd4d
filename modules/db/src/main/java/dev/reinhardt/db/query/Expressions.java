package dev.reinhardt.db.query;

import dev.reinhardt.db.BaseQuery;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.OrderedExpr;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.TimeExpr;
import dev.reinhardt.db.internal.sql.Aggregates;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.Temporal;

/** The expressions that do not start from a field. Import its methods statically. */
public final class Expressions {
    private Expressions() {}

    /** An aggregate: the number of rows. Before a further call, name the model: {@code Expressions.<Book>countRows()}, or count its key. */
    public static <M> NumberExpr<M, Long> countRows() {
        return QueryInternals.number(Aggregates.COUNT_ROWS, Long.class);
    }

    /** The time by the project's clock, read anew each time that the query runs. So a condition on it can be a constant. */
    public static <M> TimeExpr<M, Instant> now() {
        var now = SqlExpression.call(Op.NOW, SqlType.INSTANT);
        return QueryInternals.time(now, QueryInternals.plain(now, Instant.class));
    }

    /** The date in a zone, by the project's clock. */
    public static <M> TimeExpr<M, LocalDate> today(ZoneId zone) {
        return Expressions.<M>now().in(zone).date();
    }

    /** A bound value of any type that a column takes without {@code @Convert} or {@code @JsonColumn}. */
    public static <M, T> Expr<M, T> value(T value) {
        return QueryInternals.literal(value);
    }

    /** A bound text. */
    public static <M> TextExpr<M> value(String value) {
        return QueryInternals.text(QueryInternals.node(QueryInternals.literal(value)));
    }

    /** A bound number. */
    public static <M, N extends Number> NumberExpr<M, N> value(N value) {
        var literal = QueryInternals.literal(value);
        return QueryInternals.number(QueryInternals.node(literal), literal);
    }

    /** A bound date or time. */
    public static <M, T extends Temporal> TimeExpr<M, T> value(T value) {
        var literal = QueryInternals.literal(value);
        return QueryInternals.time(QueryInternals.node(literal), literal);
    }

    /** A condition: the subquery has a row. */
    public static <O> Condition<O> exists(BaseQuery<?> rows) {
        return new Condition<>(SqlExpression.test(
                Op.EXISTS, new SqlExpression.Sub(QueryInternals.select(rows).nested())));
    }

    /** A condition: the subquery has no row. */
    public static <O> Condition<O> notExists(BaseQuery<?> rows) {
        return Expressions.<O>exists(rows).not();
    }

    /**
     * Inside a subquery or the rows of a join, a value of the nearest query around it that reads this value's model. Wrap it twice to
     * pass over that query. If there is no such query, the error names the value before any SQL runs.
     */
    public static <M, T> Expr<M, T> outer(Expr<?, T> value) {
        return QueryInternals.plain(new SqlExpression.Outer(QueryInternals.node(value)), value);
    }

    /** See {@link #outer(Expr)}. */
    public static <M, T> OrderedExpr<M, T> outer(OrderedExpr<?, T> value) {
        return QueryInternals.ordered(new SqlExpression.Outer(QueryInternals.node(value)), value);
    }

    /** See {@link #outer(Expr)}. */
    public static <M> TextExpr<M> outer(TextExpr<?> value) {
        return QueryInternals.text(new SqlExpression.Outer(QueryInternals.node(value)));
    }

    /** See {@link #outer(Expr)}. */
    public static <M, N extends Number> NumberExpr<M, N> outer(NumberExpr<?, N> value) {
        return QueryInternals.number(new SqlExpression.Outer(QueryInternals.node(value)), value);
    }

    /** See {@link #outer(Expr)}. */
    public static <M, T> TimeExpr<M, T> outer(TimeExpr<?, T> value) {
        return QueryInternals.time(new SqlExpression.Outer(QueryInternals.node(value)), value);
    }

    /** Starts a CASE: this value for the rows that meet the condition. */
    public static <M, T> Case<M, T, Expr<M, T>> when(Condition<M> condition, Expr<M, T> value) {
        return Case.start(condition, value, node -> QueryInternals.plain(node, value));
    }

    /** See {@link #when(Condition, Expr)}. */
    public static <M, T> Case<M, T, OrderedExpr<M, T>> when(Condition<M> condition, OrderedExpr<M, T> value) {
        return Case.start(condition, value, node -> QueryInternals.ordered(node, value));
    }

    /** See {@link #when(Condition, Expr)}. */
    public static <M> Case<M, String, TextExpr<M>> when(Condition<M> condition, TextExpr<M> value) {
        return Case.start(condition, value, node -> QueryInternals.text(node));
    }

    /** See {@link #when(Condition, Expr)}. */
    public static <M, N extends Number> Case<M, N, NumberExpr<M, N>> when(
            Condition<M> condition, NumberExpr<M, N> value) {
        return Case.start(condition, value, node -> QueryInternals.number(node, value));
    }

    /** See {@link #when(Condition, Expr)}. */
    public static <M, T> Case<M, T, TimeExpr<M, T>> when(Condition<M> condition, TimeExpr<M, T> value) {
        return Case.start(condition, value, node -> QueryInternals.time(node, value));
    }

    /** Starts a CASE with a bound text. */
    public static <M> Case<M, String, TextExpr<M>> when(Condition<M> condition, String value) {
        return when(condition, Expressions.<M>value(value));
    }

    /** Starts a CASE with a bound number. */
    public static <M, N extends Number> Case<M, N, NumberExpr<M, N>> when(Condition<M> condition, N value) {
        return when(condition, Expressions.<M, N>value(value));
    }

    /** Starts a CASE with a bound constant. */
    public static <M, T extends Enum<T>> Case<M, T, Expr<M, T>> when(Condition<M> condition, T value) {
        return when(condition, Expressions.<M, T>value(value));
    }
}
