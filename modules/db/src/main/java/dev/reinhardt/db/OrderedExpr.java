package dev.reinhardt.db;

import dev.reinhardt.db.internal.sql.Aggregates;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.query.Window;

/** A value with an order. Text is ordered by code point on every database. */
public sealed class OrderedExpr<M, T> extends Expr<M, T> permits TextExpr, NumberExpr, TimeExpr, OrderedField {
    OrderedExpr(SqlExpression node, Converter<T, ?> converter) {
        super(node, converter);
    }

    public final Condition<M> lt(T value) {
        return test(Op.LT, value(value));
    }

    public final Condition<M> lt(Expr<M, T> other) {
        return test(Op.LT, other.node());
    }

    public final Condition<M> lte(T value) {
        return test(Op.LTE, value(value));
    }

    public final Condition<M> lte(Expr<M, T> other) {
        return test(Op.LTE, other.node());
    }

    public final Condition<M> gt(T value) {
        return test(Op.GT, value(value));
    }

    public final Condition<M> gt(Expr<M, T> other) {
        return test(Op.GT, other.node());
    }

    public final Condition<M> gte(T value) {
        return test(Op.GTE, value(value));
    }

    public final Condition<M> gte(Expr<M, T> other) {
        return test(Op.GTE, other.node());
    }

    /** Both ends are included. */
    public final Condition<M> between(T first, T last) {
        return gte(first).and(lte(last));
    }

    @Override
    public OrderedExpr<M, T> orElse(T fallback) {
        return same(call(Op.COALESCE, value(fallback)));
    }

    /** An aggregate, which is NULL for no rows. */
    public OrderedExpr<M, T> min() {
        return same(call(Op.MIN));
    }

    /** An aggregate, which is NULL for no rows. */
    public OrderedExpr<M, T> max() {
        return same(call(Op.MAX));
    }

    /** The greater of this and the other. A NULL does not count, so it is NULL only if both are. */
    public OrderedExpr<M, T> greatest(Expr<M, T> other) {
        return (OrderedExpr<M, T>) either(Op.GREATEST, other.node());
    }

    /** The greater of this and the value, which is the value where this is NULL. */
    public OrderedExpr<M, T> greatest(T other) {
        return (OrderedExpr<M, T>) either(Op.GREATEST, typed(other));
    }

    /** The lesser of this and the other. A NULL does not count, so it is NULL only if both are. */
    public OrderedExpr<M, T> least(Expr<M, T> other) {
        return (OrderedExpr<M, T>) either(Op.LEAST, other.node());
    }

    /** The lesser of this and the value, which is the value where this is NULL. */
    public OrderedExpr<M, T> least(T other) {
        return (OrderedExpr<M, T>) either(Op.LEAST, typed(other));
    }

    /** An aggregate over the rows of a window. Each row keeps its place, and gets the aggregate of its own window. */
    public OrderedExpr<M, T> over(Window<M> window) {
        return same(Aggregates.over(node(), window::apply));
    }

    @Override
    public OrderedExpr<M, T> orElse(Expr<M, T> fallback) {
        return (OrderedExpr<M, T>) super.orElse(fallback);
    }

    @Override
    public OrderedExpr<M, T> nullIf(T value) {
        return (OrderedExpr<M, T>) super.nullIf(value);
    }

    @Override
    public OrderedExpr<M, T> where(Condition<M> condition) {
        return (OrderedExpr<M, T>) super.where(condition);
    }

    @Override
    public OrderedExpr<M, T> lag(int rows, Window<M> window) {
        return (OrderedExpr<M, T>) super.lag(rows, window);
    }

    @Override
    public OrderedExpr<M, T> lead(int rows, Window<M> window) {
        return (OrderedExpr<M, T>) super.lead(rows, window);
    }

    @Override
    OrderedExpr<M, T> same(SqlExpression other) {
        return new OrderedExpr<>(other, converter());
    }
}
