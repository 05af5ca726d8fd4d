package dev.reinhardt.db.query;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A choice of values: the first whose condition a row meets. {@link Expressions#when} starts one. Immutable.
 *
 * @param <E> the kind of expression that it becomes, which is that of its first value
 */
public final class Case<M, T, E extends Expr<M, T>> {
    private static final int MAX_BRANCHES = 1000;

    private final Expr<M, T> first;
    private final Function<SqlExpression, E> finish;
    private final List<SqlExpression> conditions;
    private final List<SqlExpression> values;

    private Case(
            Expr<M, T> first,
            Function<SqlExpression, E> finish,
            List<SqlExpression> conditions,
            List<SqlExpression> values) {
        if (conditions.size() > MAX_BRANCHES) {
            throw new ConfigurationException(
                    "A CASE can have %d branches. Join a table of the values instead.".formatted(MAX_BRANCHES));
        }
        this.first = first;
        this.finish = finish;
        this.conditions = conditions;
        this.values = values;
    }

    static <M, T, E extends Expr<M, T>> Case<M, T, E> start(
            Condition<M> condition, Expr<M, T> value, Function<SqlExpression, E> finish) {
        return new Case<>(value, finish, List.of(QueryInternals.node(condition)), List.of(QueryInternals.node(value)));
    }

    /** This value for the remaining rows that meet the condition. */
    public Case<M, T, E> when(Condition<M> condition, Expr<M, T> value) {
        return with(condition, QueryInternals.node(value));
    }

    /** This value for the remaining rows that meet the condition. */
    public Case<M, T, E> when(Condition<M> condition, T value) {
        return with(condition, bound(value));
    }

    /** Ends it, with this value for all other rows. */
    public E otherwise(Expr<M, T> value) {
        return end(Lists.concat(values, List.of(QueryInternals.node(value))));
    }

    /** Ends it, with this value for all other rows. */
    public E otherwise(T value) {
        return end(Lists.concat(values, List.of(bound(value))));
    }

    /** Ends it, with NULL for all other rows. */
    public E otherwiseNull() {
        return end(values);
    }

    private SqlExpression bound(T value) {
        var parameter = QueryInternals.parameter(first, value);
        return SqlExpression.call(Op.TYPED, parameter.type(), parameter);
    }

    private Case<M, T, E> with(Condition<M> condition, SqlExpression value) {
        return new Case<>(
                first,
                finish,
                Lists.concat(conditions, List.of(QueryInternals.node(condition))),
                Lists.concat(values, List.of(value)));
    }

    private E end(List<SqlExpression> all) {
        var arguments = new ArrayList<>(all);
        for (int i = 0; i < conditions.size(); i++) {
            arguments.add(2 * i, conditions.get(i));
        }
        return finish.apply(new SqlExpression.Call(Op.CASE, Values.common(all), List.copyOf(arguments)));
    }
}
