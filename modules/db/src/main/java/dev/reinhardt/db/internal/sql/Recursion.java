package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Queries that read their own results. */
public final class Recursion {
    public static final int MAX_DEPTH = 10_000;

    private Recursion() {}

    /** The condition on a table's rows that they are above those which meet {@code where}. {@code parent} holds values of {@code key}. */
    public static SqlExpression ancestors(Source table, SqlExpression where, SqlExpression parent, SqlExpression key) {
        return SqlExpression.among(
                key, reachable(Select.from(table, List.of(parent)).and(where), table, key, parent));
    }

    /** As {@link #ancestors}, for those below. */
    public static SqlExpression descendants(
            Source table, SqlExpression where, SqlExpression parent, SqlExpression key) {
        var keys = Select.from(table, List.of(key));
        return SqlExpression.among(
                key, reachable(keys.and(SqlExpression.among(parent, keys.and(where))), table, parent, key));
    }

    /**
     * The keys that are reached from the start by following, again and again, a row's {@code from} to its {@code to}. A key that was
     * seen is not followed again, so a circle ends it.
     */
    private static Select reachable(Select start, Source table, SqlExpression from, SqlExpression to) {
        var keys = Source.Derived.of(start.withColumns(typed(start.columns())));
        var key = Tuples.isTuple(from)
                ? Tuples.of(keys.columns())
                : keys.columns().getFirst();
        var found = new SqlExpression.Joined(
                table.name(), keys.itself(), SqlExpression.test(Op.EQ, key, new SqlExpression.Outer(from)), false);
        var step = Select.from(table, typed(Tuples.parts(to))).join(found);
        return Select.from(
                keys.withMembers(
                        Source.Combination.RECURSIVE, List.of(keys.members().getFirst(), step)),
                keys.columns());
    }

    private static List<SqlExpression> typed(List<SqlExpression> nodes) {
        return nodes.stream()
                .<SqlExpression>map(node -> SqlExpression.call(Op.TYPED, node.type(), node))
                .toList();
    }

    /** The table that a step reads: the start's columns, and last the number of the round that found the row. */
    public static Source.Derived start(Select start) {
        var first = start.isSliced() || start.distinct() || start.isGrouped() ? Nesting.around(start) : start;
        if (first.isSliced()) {
            var table = Source.Derived.of(first);
            first = Select.from(table, table.columns());
        }
        var columns = Lists.concat(first.columns(), List.of(new SqlExpression.Constant(0)));
        return Source.Derived.of(first.withColumns(
                columns.stream().map(node -> widest(node, node.type())).toList()));
    }

    /** Each different row that the start and up to so many rounds of the step give. */
    public static Select of(Source.Derived table, Select step, int rounds) {
        var round = table.columns().getLast();
        var reads = Stream.concat(
                        Stream.of(round).filter(_ -> step.source().equals(table.itself())),
                        step.joins().stream()
                                .filter(join ->
                                        !join.optional() && join.source().equals(table.itself()))
                                .map(join -> SqlExpression.via(join, round)))
                .toList();
        boolean hidden = step.expressions().anyMatch(node -> node.reads(table.name()));
        if (reads.size() != 1
                || hidden
                || step.isGrouped()
                || step.isSliced()
                || step.distinct()
                || step.expressions().anyMatch(SqlExpression::hasWindow)) {
            throw new ConfigurationException(
                    "The step of a recursion must read the table that it is given once, by Join.inner or directly, and can have no aggregate, window, limit or distinct.");
        }
        var shown = table.columns().subList(0, table.columns().size() - 1);
        var columns = new ArrayList<SqlExpression>();
        for (int i = 0; i < shown.size(); i++) {
            var type = Values.common(List.of(shown.get(i), step.columns().get(i)));
            if (type.scale() > shown.get(i).type().scale()) {
                throw new ConfigurationException(
                        "The step of a recursion gives a decimal more places than its start has. Call round on it.");
            }
            columns.add(widest(step.columns().get(i), type));
        }
        columns.add(widest(
                SqlExpression.call(Op.PLUS, SqlType.INTEGER, reads.getFirst(), new SqlExpression.Constant(1)),
                SqlType.INTEGER));
        var next = step.withColumns(columns)
                .and(SqlExpression.test(Op.LT, reads.getFirst(), new SqlExpression.Param(SqlType.INTEGER, rounds)));
        var all = table.withMembers(
                Source.Combination.RECURSIVE, List.of(table.members().getFirst(), next));
        return Select.from(all, shown).withDistinct();
    }

    private static SqlExpression widest(SqlExpression node, SqlType type) {
        return SqlExpression.call(Op.WIDEST, type, node);
    }
}
