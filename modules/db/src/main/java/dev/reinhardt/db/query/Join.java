package dev.reinhardt.db.query;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.OrderedExpr;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.TimeExpr;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import java.util.function.UnaryOperator;

/**
 * Pairs the rows of a query with other rows, where the models declare no relation. Pass it to {@code join}, and read the partner's
 * values with {@link #to}. The filters of the other rows are part of what it joins on, and can use {@link Expressions#outer}. Immutable.
 *
 * @param <R> the model whose values the partner has
 */
public final class Join<M, R> {
    private final SqlExpression.Joined hop;

    /** Finds a value of the other model among the columns of what is joined. */
    private final UnaryOperator<SqlExpression> column;

    private Join(SqlExpression.Joined hop, UnaryOperator<SqlExpression> column) {
        this.hop = hop;
        this.column = column;
    }

    /** Each row with each of the others that has its value. A row with no partner is left out. */
    public static <M, R, T> Join<M, R> inner(Expr<M, T> own, QuerySet<R> rows, Expr<R, T> other) {
        return Join.<M, R>of(originOf(own), rows, false).and(own, other);
    }

    /** As {@link #inner(Expr, QuerySet, Expr)}, with the results of a query, by one of the values that it selects. */
    public static <M, R, T> Join<M, R> inner(Expr<M, T> own, QueryTable<R> table, Expr<R, T> other) {
        return Join.<M, R>of(originOf(own), table, false).and(own, other);
    }

    /** As {@link #inner(Expr, QuerySet, Expr)}, on the filters of the other rows alone: a range, for example. */
    public static <M, R> Join<M, R> inner(ModelType<M> model, QuerySet<R> rows) {
        return of(model.tableName(), rows, false);
    }

    /** Each row with each of the others that has its value. A row with no partner stays, with NULL for that. */
    public static <M, R, T> Join<M, R> left(Expr<M, T> own, QuerySet<R> rows, Expr<R, T> other) {
        return Join.<M, R>of(originOf(own), rows, true).and(own, other);
    }

    /** As {@link #left(Expr, QuerySet, Expr)}, with the results of a query, by one of the values that it selects. */
    public static <M, R, T> Join<M, R> left(Expr<M, T> own, QueryTable<R> table, Expr<R, T> other) {
        return Join.<M, R>of(originOf(own), table, true).and(own, other);
    }

    /** As {@link #left(Expr, QuerySet, Expr)}, on the filters of the other rows alone: a range, for example. */
    public static <M, R> Join<M, R> left(ModelType<M> model, QuerySet<R> rows) {
        return of(model.tableName(), rows, true);
    }

    /** The partners must agree in one more value. */
    public <T> Join<M, R> and(Expr<M, T> own, Expr<R, T> other) {
        var equal = SqlExpression.test(
                Op.EQ, column.apply(QueryInternals.node(other)), new SqlExpression.Outer(QueryInternals.node(own)));
        return new Join<>(
                new SqlExpression.Joined(
                        hop.origin(), hop.source(), SqlExpression.combine(Op.AND, hop.on(), equal), hop.optional()),
                column);
    }

    /** A value of the partner. */
    public <T> Expr<M, T> to(Expr<R, T> value) {
        return QueryInternals.plain(via(QueryInternals.node(value)), value);
    }

    /** See {@link #to(Expr)}. */
    public <T> OrderedExpr<M, T> to(OrderedExpr<R, T> value) {
        return QueryInternals.ordered(via(QueryInternals.node(value)), value);
    }

    /** See {@link #to(Expr)}. */
    public TextExpr<M> to(TextExpr<R> value) {
        return QueryInternals.text(via(QueryInternals.node(value)));
    }

    /** See {@link #to(Expr)}. */
    public <N extends Number> NumberExpr<M, N> to(NumberExpr<R, N> value) {
        return QueryInternals.number(via(QueryInternals.node(value)), value);
    }

    /** See {@link #to(Expr)}. */
    public <T> TimeExpr<M, T> to(TimeExpr<R, T> value) {
        return QueryInternals.time(via(QueryInternals.node(value)), value);
    }

    @Internal
    public SqlExpression.Joined hop() {
        return hop;
    }

    private SqlExpression via(SqlExpression node) {
        return SqlExpression.via(hop, column.apply(node));
    }

    private static String originOf(Expr<?, ?> own) {
        return QueryInternals.node(own)
                .origin()
                .orElseThrow(
                        () -> new ConfigurationException("A join starts from a field. Pass one as its first value."));
    }

    private static <M, R> Join<M, R> of(String origin, QuerySet<R> rows, boolean optional) {
        return new Join<>(
                new SqlExpression.Joined(
                        origin, QueryInternals.select(rows).source(), QueryInternals.where(rows), optional),
                UnaryOperator.identity());
    }

    private static <M, R> Join<M, R> of(String origin, QueryTable<R> table, boolean optional) {
        var select = QueryInternals.select(table);
        if (!select.isPlain()) {
            throw new ConfigurationException(
                    "A table that joins another, or filters on a window, cannot be joined as it is. Select from it, and join that asTable().");
        }
        return new Join<>(new SqlExpression.Joined(origin, select.source(), select.where(), optional), table::column);
    }
}
