package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Casts;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.query.Window;
import dev.reinhardt.db.schema.SqlType;
import java.math.BigDecimal;
import java.util.List;

/** A number. Decimals are exact, integers divide as Java's do, and a division by zero gives NULL. */
public sealed class NumberExpr<M, N extends Number> extends OrderedExpr<M, N> permits NumberField {
    /** A quotient of decimals has this many more places than what was divided. */
    private static final int EXTRA_PLACES = 6;

    NumberExpr(SqlExpression node, Converter<N, ?> converter) {
        super(node, converter);
    }

    public final NumberExpr<M, N> plus(N value) {
        return arithmetic(Op.PLUS, value(value));
    }

    public final NumberExpr<M, N> plus(Expr<M, N> other) {
        return arithmetic(Op.PLUS, other.node());
    }

    public final NumberExpr<M, N> minus(N value) {
        return arithmetic(Op.MINUS, value(value));
    }

    public final NumberExpr<M, N> minus(Expr<M, N> other) {
        return arithmetic(Op.MINUS, other.node());
    }

    public final NumberExpr<M, N> times(N value) {
        return arithmetic(Op.TIMES, value(value));
    }

    public final NumberExpr<M, N> times(Expr<M, N> other) {
        return arithmetic(Op.TIMES, other.node());
    }

    public final NumberExpr<M, N> dividedBy(N value) {
        return arithmetic(Op.DIVIDE, value(value));
    }

    public final NumberExpr<M, N> dividedBy(Expr<M, N> other) {
        return arithmetic(Op.DIVIDE, other.node());
    }

    /** A quotient of decimals, rounded to so many places. Without them, it has six more than this number. */
    public final NumberExpr<M, N> dividedBy(Expr<M, N> other, int places) {
        return isDecimal()
                ? same(SqlExpression.call(
                        Op.DIVIDE, Values.decimal(Values.requirePlaces(places)), node(), other.node()))
                : dividedBy(other).round(places);
    }

    /** The remainder of a division of integers or decimals. It has this number's sign, as with Java's {@code %}. */
    public final NumberExpr<M, N> modulo(N value) {
        return remainder(value(value));
    }

    /** See {@link #modulo(Number)}. */
    public final NumberExpr<M, N> modulo(Expr<M, N> other) {
        return remainder(other.node());
    }

    /** Without its sign. */
    public final NumberExpr<M, N> abs() {
        return same(call(Op.ABS));
    }

    /** With the opposite sign. */
    public final NumberExpr<M, N> negate() {
        return arithmetic(Op.TIMES, new SqlExpression.Constant(-1));
    }

    /** To 0 to 30 places, half away from zero. */
    public final NumberExpr<M, N> round(int places) {
        return same(Casts.round(node(), Values.requirePlaces(places)));
    }

    /** The nearest whole number at or below it. */
    public final NumberExpr<M, N> floor() {
        return whole(Op.FLOOR);
    }

    /** The nearest whole number at or above it. */
    public final NumberExpr<M, N> ceil() {
        return whole(Op.CEIL);
    }

    @Override
    public final NumberExpr<M, N> orElse(N fallback) {
        return arithmetic(Op.COALESCE, value(fallback));
    }

    /** As a long, for a sum that an int cannot hold. A fraction is cut off, as by Java's cast. */
    public final NumberExpr<M, Long> asLong() {
        return derived(node().type().isInteger() ? Op.WIDEN : Op.TO_INTEGER, SqlType.BIGINT);
    }

    /** As an int. A fraction is cut off, and reading a result that an int cannot hold is a {@link DatabaseException}. */
    public final NumberExpr<M, Integer> asInt() {
        return derived(node().type().isInteger() ? Op.WIDEN : Op.TO_INTEGER, SqlType.INTEGER);
    }

    /** An integer as a decimal, to multiply a price by. */
    public final NumberExpr<M, BigDecimal> asDecimal() {
        if (!node().type().isInteger()) {
            throw new ConfigurationException(
                    "asDecimal widens integers, and this is a " + node().type() + ". Call asDecimal(places).");
        }
        return derived(Op.WIDEN, SqlType.decimal(19, 0));
    }

    /** As a decimal, rounded to so many places. A double gives at most 15 digits that every database agrees on. */
    public final NumberExpr<M, BigDecimal> asDecimal(int places) {
        return round(places).derived(Op.TO_DECIMAL, Values.decimal(places));
    }

    public final NumberExpr<M, Double> asDouble() {
        return derived(Op.WIDEN, SqlType.DOUBLE);
    }

    /** An aggregate, which is 0 for no rows. */
    public final NumberExpr<M, N> sum() {
        return new NumberExpr<>(call(Op.SUM), converter());
    }

    /** An aggregate, which is NULL for no rows. */
    public final NumberExpr<M, Double> average() {
        return derived(Op.AVG, SqlType.DOUBLE);
    }

    /** An aggregate: the sum of the different values. */
    public final NumberExpr<M, N> sumDistinct() {
        return same(call(Op.SUM_DISTINCT));
    }

    /** An aggregate: the average of the different values. */
    public final NumberExpr<M, Double> averageDistinct() {
        return derived(Op.AVG_DISTINCT, SqlType.DOUBLE);
    }

    /** The sum of this value in the rows up to each one, in the order of another. For one in each partition, use {@link #over}. */
    public final NumberExpr<M, N> runningTotal(Expr<M, ?> order) {
        return sum().over(Window.sortedBy(order.asc()).upToCurrentRow());
    }

    @Override
    public final NumberExpr<M, N> orElse(Expr<M, N> fallback) {
        return (NumberExpr<M, N>) super.orElse(fallback);
    }

    @Override
    public final NumberExpr<M, N> nullIf(N value) {
        return (NumberExpr<M, N>) super.nullIf(value);
    }

    @Override
    public final NumberExpr<M, N> where(Condition<M> condition) {
        return (NumberExpr<M, N>) super.where(condition);
    }

    @Override
    public final NumberExpr<M, N> lag(int rows, Window<M> window) {
        return (NumberExpr<M, N>) super.lag(rows, window);
    }

    @Override
    public final NumberExpr<M, N> lead(int rows, Window<M> window) {
        return (NumberExpr<M, N>) super.lead(rows, window);
    }

    @Override
    public final NumberExpr<M, N> over(Window<M> window) {
        return (NumberExpr<M, N>) super.over(window);
    }

    @Override
    public final NumberExpr<M, N> min() {
        return (NumberExpr<M, N>) super.min();
    }

    @Override
    public final NumberExpr<M, N> max() {
        return (NumberExpr<M, N>) super.max();
    }

    @Override
    public final NumberExpr<M, N> greatest(N other) {
        return (NumberExpr<M, N>) super.greatest(other);
    }

    @Override
    public final NumberExpr<M, N> greatest(Expr<M, N> other) {
        return (NumberExpr<M, N>) super.greatest(other);
    }

    @Override
    public final NumberExpr<M, N> least(N other) {
        return (NumberExpr<M, N>) super.least(other);
    }

    @Override
    public final NumberExpr<M, N> least(Expr<M, N> other) {
        return (NumberExpr<M, N>) super.least(other);
    }

    @Override
    NumberExpr<M, N> same(SqlExpression other) {
        return new NumberExpr<>(other, converter());
    }

    private boolean isDecimal() {
        return node().type().kind() == SqlType.Kind.DECIMAL;
    }

    private NumberExpr<M, N> whole(Op op) {
        return node().type().isInteger()
                ? this
                : same(SqlExpression.call(op, isDecimal() ? Values.decimal(0) : SqlType.DOUBLE, node()));
    }

    private NumberExpr<M, N> remainder(SqlExpression other) {
        if (node().type().kind() == SqlType.Kind.DOUBLE) {
            throw new ConfigurationException(
                    "Not every database has a modulo of doubles. Call asDecimal(places) on %s first."
                            .formatted(node().describe()));
        }
        return arithmetic(Op.MODULO, other);
    }

    private NumberExpr<M, N> arithmetic(Op op, SqlExpression other) {
        var type = node().type();
        if (type.kind() == SqlType.Kind.DECIMAL) {
            int places = op == Op.TIMES
                    ? type.scale() + other.type().scale()
                    : op == Op.DIVIDE
                            ? type.scale() + EXTRA_PLACES
                            : Math.max(type.scale(), other.type().scale());
            type = Values.decimal(places);
        }
        return new NumberExpr<>(new SqlExpression.Call(op, type, List.of(node(), other)), converter());
    }
}
