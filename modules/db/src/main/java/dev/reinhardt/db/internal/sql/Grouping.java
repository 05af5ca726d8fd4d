package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a query groups by, and whether every database would take it. */
public final class Grouping {
    private Grouping() {}

    /** Those that were named, and then the columns that differ from row to row. */
    public static List<SqlExpression> of(Select select) {
        var groups = new ArrayList<SqlExpression>();
        Consumer<SqlExpression> add = node -> {
            if (!node.isConstant() && !groups.contains(node)) {
                groups.add(node);
            }
        };
        select.groups().forEach(add);
        for (var column : select.columns()) {
            if (!column.isAggregate() && !column.hasWindow()) {
                add.accept(column);
            }
        }
        return groups;
    }

    /** Some databases would take the value of any row of a group, and others refuse. */
    public static void check(Select select) {
        if (!select.isGrouped() && !select.distinct()) {
            return;
        }
        var groups = select.distinct() && !select.isGrouped() ? select.columns() : of(select);
        var loose = new ArrayList<SqlExpression>();
        select.columns()
                .forEach(column -> findLoose(column, groups, select.source().name(), loose));
        findLoose(select.having(), groups, select.source().name(), loose);
        if (!loose.isEmpty()) {
            throw new ConfigurationException(
                    "An aggregate can be combined only with other aggregates, values, and fields that are selected too, and %s is none. Add it to groupBy, move its condition to filter, or read the groups asTable()."
                            .formatted(loose.getFirst().describe()));
        }
        for (var sort : select.order()) {
            findLoose(sort.node(), groups, select.source().name(), loose);
            boolean possible = select.distinct()
                    ? select.columns()
                            .contains(
                                    sort.node().is(Op.COLLATE)
                                            ? sort.node().operands().getFirst()
                                            : sort.node())
                    : loose.isEmpty();
            if (!possible) {
                throw new ConfigurationException(
                        "Distinct or grouped results can be ordered only by what they select, and not by %s. Select that value too, change the order, or call unordered() first."
                                .formatted(sort.node().describe()));
            }
        }
    }

    /** Adds the parts that can differ between the rows of one group. */
    private static void findLoose(
            SqlExpression node, List<SqlExpression> groups, String table, List<SqlExpression> found) {
        if (groups.contains(node)) {
            return;
        }
        switch (node) {
            case SqlExpression.Call call
            when !call.op().isAggregate() -> call.operands().forEach(part -> findLoose(part, groups, table, found));
            case SqlExpression.Via via -> findLoose(via.inner(), through(via.hop(), groups), "", found);
            case SqlExpression.Sub sub -> {
                // Inside a subquery, only SQLite knows a computed group for what it is.
                var columns = groups.stream().filter(Grouping::isColumn).toList();
                Stream.concat(Stream.of(sub.select().where()), sub.select().results())
                        .flatMap(Grouping::outerValues)
                        .filter(value -> value.origin().filter(table::equals).isPresent())
                        .forEach(value -> findLoose(value, columns, table, found));
            }
            case SqlExpression.Col _ -> found.add(node);
            default -> {}
        }
    }

    private static boolean isColumn(SqlExpression node) {
        return node instanceof SqlExpression.Via via ? isColumn(via.inner()) : node instanceof SqlExpression.Col;
    }

    private static Stream<SqlExpression> outerValues(SqlExpression node) {
        return node instanceof SqlExpression.Outer outer
                ? Stream.of(outer.inner())
                : node.operands().stream().flatMap(Grouping::outerValues);
    }

    private static List<SqlExpression> through(SqlExpression.Hop hop, List<SqlExpression> groups) {
        return groups.stream()
                .flatMap(group ->
                        group instanceof SqlExpression.Via via && via.hop().equals(hop)
                                ? Stream.of(via.inner())
                                : Stream.empty())
                .toList();
    }

    /**
     * The groups, and then their totals for fewer and fewer of what they are grouped by. It is a union of one query for each level,
     * because SQLite has no ROLLUP, and MariaDB can neither sort one nor tell its totals from NULLs.
     */
    public static Select rollup(Select select) {
        var groups = of(select);
        if (!select.isGrouped() || groups.isEmpty()) {
            throw new ConfigurationException("rollup needs groups and an aggregate. Select both.");
        }
        if (!select.order().isEmpty()) {
            throw new ConfigurationException("rollup cannot follow orderBy. Call it before that.");
        }
        check(select);
        var columns = new ArrayList<>(select.columns());
        columns.addAll(levelValues(select));
        var whole = select.withColumns(columns).withOrder(List.of());
        var levels = IntStream.rangeClosed(0, groups.size())
                .mapToObj(kept -> level(whole, groups, kept))
                .toList();
        var table = Source.Derived.of(Source.Combination.UNION_ALL, levels);
        int shown = select.columns().size();
        return Select.from(
                table.withIdentity(table.columns().subList(shown, columns.size())),
                table.columns().subList(0, shown));
    }
    /** What tells the rows of a rollup apart, in the order of its identity. */
    public static List<SqlExpression> levelValues(Select select) {
        return of(select).stream()
                .flatMap(group -> Stream.of(SqlExpression.test(Op.IS_ROLLED_UP, group), group))
                .toList();
    }

    private static Select level(Select select, List<SqlExpression> groups, int kept) {
        var totalled = groups.subList(kept, groups.size());
        UnaryOperator<SqlExpression> atLevel = whole -> whole.replace(node -> {
            if (node.is(Op.IS_ROLLED_UP) && groups.containsAll(node.operands())) {
                return SqlExpression.literal(SqlType.BOOLEAN, totalled.containsAll(node.operands()));
            }
            if (totalled.contains(node)) {
                return SqlExpression.literal(node.type(), null);
            }
            return groups.contains(node)
                            || (node instanceof SqlExpression.Call call
                                    && call.op().isAggregate())
                    ? node
                    : null;
        });
        return select.edit(next -> {
            next.columns = select.columns().stream().map(atLevel).toList();
            // Without an aggregate, the grand total would be a row for each row.
            next.having = SqlExpression.combine(Op.AND, atLevel.apply(select.having()), Aggregates.ANY_COUNT);
            next.groups = groups.subList(0, kept);
        });
    }
}
