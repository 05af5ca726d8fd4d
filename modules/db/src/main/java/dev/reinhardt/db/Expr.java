package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.internal.sql.Aggregates;
import dev.reinhardt.db.internal.sql.Casts;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.query.Window;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.Validators;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value that the database works out for each row. Each kind of value offers the operators that suit it. Immutable.
 *
 * @param <M> the model whose rows it is about
 * @param <T> the type of the value
 */
public sealed class Expr<M, T> permits OrderedExpr, ValueField, RefField {
    private final Supplier<SqlExpression> node;
    private final Supplier<Converter<T, ?>> converter;

    Expr(SqlExpression node, Converter<T, ?> converter) {
        this(() -> node, () -> converter);
    }

    /** A reference learns its type from another model, which may not have loaded yet. */
    Expr(Supplier<SqlExpression> node, Supplier<Converter<T, ?>> converter) {
        this.node = node;
        this.converter = converter;
    }

    /** Equal to the value. To find NULL, use {@link #isNull}. */
    public final Condition<M> eq(T value) {
        return test(Op.EQ, value(value));
    }

    public final Condition<M> eq(Expr<M, T> other) {
        return test(Op.EQ, other.node());
    }

    /** Not equal to the value, which a NULL is not. */
    public final Condition<M> ne(T value) {
        return eq(value).not();
    }

    public final Condition<M> ne(Expr<M, T> other) {
        return eq(other).not();
    }

    /** One of any number of values. With none, no row matches. */
    public final Condition<M> in(Collection<? extends T> values) {
        return values.isEmpty()
                ? Condition.any(List.of())
                : new Condition<>(new SqlExpression.Call(
                        Op.IN_LIST,
                        SqlType.BOOLEAN,
                        Stream.concat(Stream.of(node()), values.stream().map(this::value))
                                .toList()));
    }

    /** One of the values of a subquery, which runs as part of this query. */
    public final Condition<M> in(Projection<?, T> values) {
        return test(Op.IN_QUERY, values.subquery());
    }

    public final Condition<M> notIn(Collection<? extends T> values) {
        return in(values).not();
    }

    public final Condition<M> notIn(Projection<?, T> values) {
        return in(values).not();
    }

    public final Condition<M> isNull() {
        return new Condition<>(SqlExpression.test(Op.IS_NULL, node()));
    }

    public final Condition<M> isNotNull() {
        return new Condition<>(SqlExpression.test(Op.IS_NOT_NULL, node()));
    }

    /** This value, or the fallback where it is NULL. */
    public Expr<M, T> orElse(T fallback) {
        return new Expr<>(call(Op.COALESCE, value(fallback)), converter());
    }
    /** This value, or the other where it is NULL. */
    public Expr<M, T> orElse(Expr<M, T> fallback) {
        return either(Op.COALESCE, fallback.node());
    }

    /** NULL where it equals this value. */
    public Expr<M, T> nullIf(T value) {
        return same(SqlExpression.call(Op.NULL_IF, Values.common(List.of(node())), node(), typed(value)));
    }

    /** An aggregate of only the rows that meet the condition. */
    public Expr<M, T> where(Condition<M> condition) {
        return same(Aggregates.where(node(), condition.node));
    }

    /** The value so many rows earlier in the window, or NULL. */
    public Expr<M, T> lag(int rows, Window<M> window) {
        return same(window.shifted(Op.LAG, node(), rows));
    }

    /** The value so many rows later in the window, or NULL. */
    public Expr<M, T> lead(int rows, Window<M> window) {
        return same(window.shifted(Op.LEAD, node(), rows));
    }

    /**
     * The stored value as text: {@code 12.50}, {@code true}, {@code 2025-03-01} or {@code 2025-03-01 09:30:00.000000}.
     *
     * @throws ConfigurationException for a double, bytes or JSON, which each database writes in its own way
     */
    public final TextExpr<M> asText() {
        var kind = node().type().kind();
        if (kind == SqlType.Kind.DOUBLE || kind == SqlType.Kind.JSON) {
            throw new ConfigurationException(
                    "Each database writes %s in its own way, since it is a %s. Call asDecimal(places) on a double first, or take a JsonPath."
                            .formatted(node().describe(), kind));
        }
        return new TextExpr<>(Casts.toText(node()));
    }

    /** In a {@linkplain Projection#rollup rollup}, whether the row is the total over this group. */
    public final Condition<M> isRolledUp() {
        return new Condition<>(SqlExpression.test(Op.IS_ROLLED_UP, node()));
    }

    /** An aggregate: the values other than NULL, in this order and then in their own. */
    @SafeVarargs
    public final Expr<M, List<T>> toList(Order<M>... order) {
        return ListAggregate.of(this, false, List.of(order));
    }

    /** An aggregate: the different values other than NULL, in their order. */
    public final Expr<M, List<T>> toDistinctList() {
        return ListAggregate.of(this, true, List.of());
    }

    public final Order<M> asc() {
        return new Order<>(node(), false);
    }

    public final Order<M> desc() {
        return new Order<>(node(), true);
    }

    /** An aggregate: the rows in which this is not NULL. */
    public final NumberExpr<M, Long> count() {
        return derived(Op.COUNT, SqlType.BIGINT);
    }

    /** An aggregate: the different values other than NULL. */
    public final NumberExpr<M, Long> countDistinct() {
        return derived(Op.COUNT_DISTINCT, SqlType.BIGINT);
    }

    final SqlExpression node() {
        return node.get();
    }

    final Converter<T, ?> converter() {
        return converter.get();
    }
    /** The class of its values. */
    final Class<?> javaType() {
        return converter() instanceof TypedConverter<?, ?> typed
                ? typed.type()
                : node().type().kind().javaType();
    }

    /** Another expression with the same operators and the same type of value. */
    Expr<M, T> same(SqlExpression other) {
        return new Expr<>(other, converter());
    }

    /** An operator that gives this value or the other. */
    final Expr<M, T> either(Op op, SqlExpression other) {
        return same(SqlExpression.call(op, Values.common(List.of(node(), other)), node(), other));
    }

    /** A value for a place where the database could not tell its type. */
    final SqlExpression typed(T value) {
        var parameter = value(value);
        return SqlExpression.call(Op.TYPED, parameter.type(), parameter);
    }

    /** This order, and then this value's own. */
    final SqlExpression sortedBy(List<Order<M>> order) {
        return Select.Sort.list(Stream.concat(order.stream(), Stream.of(asc()))
                .map(item -> item.sort)
                .toList());
    }

    final SqlExpression value(T value) {
        var stored = converter().toColumn(requireNonNull(value, "A query was given null. To find NULL, use isNull()."));
        return Tuples.isTuple(node())
                ? Tuples.parameter(node(), stored, Expr::parameter)
                : parameter(node().type(), stored);
    }

    /** A value to compare or compute with, which need not fit the column. */
    static SqlExpression.Param parameter(SqlType type, Object stored) {
        var faults = type.element() != null
                ? Values.fault(type, stored)
                : stored instanceof BigDecimal number
                        ? Validators.digits(35, 30).validate(number)
                        : Values.unstorable(stored);
        if (!faults.isEmpty()) {
            throw new ValidationException(faults);
        }
        if (stored instanceof BigDecimal number) {
            var plain = number.setScale(Math.clamp(number.scale(), 0, 30), RoundingMode.UNNECESSARY);
            return new SqlExpression.Param(
                    SqlType.decimal(Math.max(plain.precision(), plain.scale()), plain.scale()), plain);
        }
        return new SqlExpression.Param(type, Values.normalize(type, stored));
    }

    @SuppressWarnings("unchecked") // A converter is only ever paired with the column type that it takes.
    final @Nullable T decode(@Nullable Object stored) {
        return stored == null ? null : ((Converter<T, Object>) converter()).fromColumn(stored);
    }

    final Condition<M> test(Op op, SqlExpression other) {
        return new Condition<>(SqlExpression.test(op, node(), other));
    }

    final SqlExpression call(Op op, SqlExpression... others) {
        return new SqlExpression.Call(
                op,
                node().type(),
                Stream.concat(Stream.of(node()), Stream.of(others)).toList());
    }

    final <N extends Number> NumberExpr<M, N> derived(Op op, SqlType type) {
        return new NumberExpr<>(new SqlExpression.Call(op, type, List.of(node())), Converters.none());
    }
}
