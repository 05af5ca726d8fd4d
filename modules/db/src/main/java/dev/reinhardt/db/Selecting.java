package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.query.Expressions;
import dev.reinhardt.db.query.Join;
import dev.reinhardt.db.query.QueryTable;
import dev.reinhardt.db.query.Selected;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The ways to choose values from a {@link QuerySet} or a {@link QueryTable}. The last argument makes each result, and is usually a record's constructor. */
public abstract non-sealed class Selecting<M> extends BaseQuery<M> {
    /** MySQL and PostgreSQL take little more. */
    private static final int MAX_VALUES = 1000;

    /** Makes a result from three values. */
    @FunctionalInterface
    public interface Three<A, B, C, R> {
        R apply(A a, B b, C c);
    }

    /** Makes a result from four values. */
    @FunctionalInterface
    public interface Four<A, B, C, D, R> {
        R apply(A a, B b, C c, D d);
    }

    /** Makes a result from five values. */
    @FunctionalInterface
    public interface Five<A, B, C, D, E, R> {
        R apply(A a, B b, C c, D d, E e);
    }

    /** Makes a result from six values. */
    @FunctionalInterface
    public interface Six<A, B, C, D, E, F, R> {
        R apply(A a, B b, C c, D d, E e, F f);
    }

    @Internal
    protected Selecting(Database db, String subject, Select select) {
        super(db, subject, select);
    }

    /** The statement with these conditions too. */
    @Internal
    protected final Select filtered(List<Condition<M>> conditions) {
        var filtered = unsliced("filter");
        for (var condition : conditions) {
            if (condition.node.isAggregate()) {
                throw new ConfigurationException(
                        "A filter tests single rows, not aggregates. Use select(...).having(...), or a relation's count().");
            }
            filtered = filtered.and(condition.node);
        }
        return filtered;
    }

    /** The statement with this join too. */
    @Internal
    protected final Select joined(Join<M, ?> join) {
        if (select.filtersWindows()) {
            throw new ConfigurationException("join cannot follow a filter on a window. Call it before that.");
        }
        return unsliced("join").join(join.hop());
    }

    /** The value of an aggregate over all the rows, or nothing if it is NULL. */
    public final <A> Optional<A> aggregate(Expr<M, A> aggregate) {
        if (!aggregate.node().isAggregate()) {
            throw new ConfigurationException(
                    "aggregate takes an aggregate. Call sum, average, min, max or count on the field.");
        }
        return select(aggregate).first();
    }

    public final <A> Projection<M, A> select(Expr<M, A> a) {
        return project(List.of(a), values -> unchecked(values.getFirst()));
    }

    public final <A, B, R> Projection<M, R> select(Expr<M, A> a, Expr<M, B> b, BiFunction<A, B, R> combine) {
        return project(List.of(a, b), values -> combine.apply(unchecked(values.get(0)), unchecked(values.get(1))));
    }

    public final <A, B, C, R> Projection<M, R> select(
            Expr<M, A> a, Expr<M, B> b, Expr<M, C> c, Three<A, B, C, R> combine) {
        return project(
                List.of(a, b, c),
                values -> combine.apply(unchecked(values.get(0)), unchecked(values.get(1)), unchecked(values.get(2))));
    }

    public final <A, B, C, D, R> Projection<M, R> select(
            Expr<M, A> a, Expr<M, B> b, Expr<M, C> c, Expr<M, D> d, Four<A, B, C, D, R> combine) {
        return project(
                List.of(a, b, c, d),
                values -> combine.apply(
                        unchecked(values.get(0)),
                        unchecked(values.get(1)),
                        unchecked(values.get(2)),
                        unchecked(values.get(3))));
    }

    public final <A, B, C, D, E, R> Projection<M, R> select(
            Expr<M, A> a, Expr<M, B> b, Expr<M, C> c, Expr<M, D> d, Expr<M, E> e, Five<A, B, C, D, E, R> combine) {
        return project(
                List.of(a, b, c, d, e),
                values -> combine.apply(
                        unchecked(values.get(0)),
                        unchecked(values.get(1)),
                        unchecked(values.get(2)),
                        unchecked(values.get(3)),
                        unchecked(values.get(4))));
    }

    public final <A, B, C, D, E, F, R> Projection<M, R> select(
            Expr<M, A> a,
            Expr<M, B> b,
            Expr<M, C> c,
            Expr<M, D> d,
            Expr<M, E> e,
            Expr<M, F> f,
            Six<A, B, C, D, E, F, R> combine) {
        return project(
                List.of(a, b, c, d, e, f),
                values -> combine.apply(
                        unchecked(values.get(0)),
                        unchecked(values.get(1)),
                        unchecked(values.get(2)),
                        unchecked(values.get(3)),
                        unchecked(values.get(4)),
                        unchecked(values.get(5))));
    }
    /** Any number of values. The function takes each from the result with its own type, so the compiler checks them all. */
    public final <R> Projection<M, R> select(List<? extends Expr<M, ?>> values, Function<Selected<M>, R> combine) {
        var chosen = List.<Expr<M, ?>>copyOf(values);
        return project(chosen, read -> combine.apply(new Selected<>(chosen, read)));
    }

    /**
     * Any number of values, as the components of a record, in their order. With none, each component is the model's field of its name.
     *
     * @throws ConfigurationException at once, if their number or a type differs
     */
    @SafeVarargs
    public final <R extends Record> Projection<M, R> select(Class<R> type, Expr<M, ?>... values) {
        var target = new RecordTarget<>(type);
        var chosen = values.length == 0 && this instanceof QuerySet<M> rows
                ? target.fieldsOf(rows.model())
                : List.of(values);
        target.check(chosen);
        return project(chosen, target::create);
    }

    /**
     * The value in the first of these rows, or an aggregate of them all, as a subquery. Its conditions can name the row of the query
     * around it with {@link Expressions#outer}.
     */
    public final <O, T> Expr<O, T> scalar(Expr<M, T> value) {
        return QueryInternals.plain(select(value).scalar().node(), value);
    }

    /** See {@link #scalar(Expr)}. */
    public final <O, T> OrderedExpr<O, T> scalar(OrderedExpr<M, T> value) {
        return QueryInternals.ordered(select(value).scalar().node(), value);
    }

    /** See {@link #scalar(Expr)}. */
    public final <O> TextExpr<O> scalar(TextExpr<M> value) {
        return QueryInternals.text(select(value).scalar().node());
    }

    /** See {@link #scalar(Expr)}. */
    public final <O, N extends Number> NumberExpr<O, N> scalar(NumberExpr<M, N> value) {
        return QueryInternals.number(select(value).scalar().node(), value);
    }

    /** See {@link #scalar(Expr)}. */
    public final <O, T> TimeExpr<O, T> scalar(TimeExpr<M, T> value) {
        return QueryInternals.time(select(value).scalar().node(), value);
    }

    private <R> Projection<M, R> project(List<Expr<M, ?>> values, Function<List<@Nullable Object>, R> combine) {
        if (values.isEmpty() || values.size() > MAX_VALUES) {
            throw new ConfigurationException(
                    "select takes from 1 to %d values, and was given %d.".formatted(MAX_VALUES, values.size()));
        }
        var columns = values.stream().map(Expr::node).toList();
        var chosen = select.withColumns(columns);
        if (select.isSliced() && chosen.isGrouped()) {
            // The aggregates are over the rows of the slice.
            if (!(this instanceof QuerySet<M> rows) || !select.joins().isEmpty()) {
                throw new ConfigurationException(
                        "An aggregate cannot follow a limit on joined rows. Select its values, limit that, and aggregate asTable().");
            }
            chosen = Select.from(select.source(), columns).and(rows.where());
        } else if (chosen.isGrouped()) {
            // The rows' own order means nothing to their groups.
            chosen = chosen.withOrder(List.of()).withLock(Select.Locking.NONE);
        }
        return new Projection<>(db, subject, chosen, values, combine);
    }

    /** Each value was decoded by the expression of its type. Whether it may be null is for the receiving record to say. */
    @SuppressWarnings({"unchecked", "NullAway", "TypeParameterUnusedInFormals"})
    static <T> T unchecked(@Nullable Object value) {
        return (T) value;
    }
}
