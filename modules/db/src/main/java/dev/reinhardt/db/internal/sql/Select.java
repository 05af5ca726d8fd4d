package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A query. If any column is an aggregate, it groups by the others.
 *
 * @param windowed what a row must meet once the windows are known
 * @param groups what it groups by besides its columns
 * @param limit negative for none
 */
public record Select(
        Source source,
        List<SqlExpression.Joined> joins,
        List<SqlExpression> columns,
        SqlExpression where,
        SqlExpression windowed,
        List<SqlExpression> groups,
        SqlExpression having,
        List<Sort> order,
        boolean distinct,
        long limit,
        long offset,
        Locking lock) {
    public Select {
        columns = Tuples.flatten(columns);
        groups = Tuples.flatten(groups);
        order = Tuples.flattenOrder(order);
    }

    /** The condition that every row meets. */
    public static final SqlExpression ALWAYS = new SqlExpression.Call(Op.AND, SqlType.BOOLEAN, List.of());

    public record Sort(SqlExpression node, boolean descending) {
        /** As the argument of a window or an aggregate. */
        public static SqlExpression list(List<Sort> sorts) {
            return new SqlExpression.Call(
                    Op.LIST,
                    SqlType.BOOLEAN,
                    Tuples.flattenOrder(sorts).stream()
                            .<SqlExpression>map(sort ->
                                    SqlExpression.test(sort.descending ? Op.DESCENDING : Op.ASCENDING, sort.node))
                            .toList());
        }
    }

    public enum Locking {
        NONE,
        WAIT,
        /** As an update of other columns than the key waits. Rows may still come to refer to these. */
        KEEPING_KEY,
        SKIP_LOCKED
    }

    /** A copy that is being changed. */
    final class Draft {
        Source source = Select.this.source;
        List<SqlExpression.Joined> joins = Select.this.joins;
        List<SqlExpression> columns = Select.this.columns;
        SqlExpression where = Select.this.where;
        SqlExpression windowed = Select.this.windowed;
        List<SqlExpression> groups = Select.this.groups;
        SqlExpression having = Select.this.having;
        List<Sort> order = Select.this.order;
        boolean distinct = Select.this.distinct;
        long limit = Select.this.limit;
        long offset = Select.this.offset;
        Locking lock = Select.this.lock;
    }

    /** For a query of every stored row, whose order needs no ties broken. */
    public static Select from(String table, List<SqlExpression> columns) {
        return from(new Source.Stored(table, List.of(), List.of(), RowGuard.NONE, List.of()), columns);
    }

    public static Select from(Source source, List<SqlExpression> columns) {
        return new Select(
                source, List.of(), columns, ALWAYS, ALWAYS, List.of(), ALWAYS, List.of(), false, -1, 0, Locking.NONE);
    }

    Select edit(Consumer<Draft> change) {
        var next = new Draft();
        change.accept(next);
        return new Select(
                next.source,
                next.joins,
                next.columns,
                next.where,
                next.windowed,
                next.groups,
                next.having,
                next.order,
                next.distinct,
                next.limit,
                next.offset,
                next.lock);
    }

    public Select withSource(Source source) {
        return edit(next -> next.source = source);
    }

    public Select withColumns(List<SqlExpression> columns) {
        return edit(next -> next.columns = columns);
    }

    public Select join(SqlExpression.Joined join) {
        return joins.contains(join) ? this : edit(next -> next.joins = Lists.concat(joins, List.of(join)));
    }

    /** A condition on a window, and each one after it, leaves out rows that the windows have seen. */
    public Select and(SqlExpression condition) {
        return condition.hasWindow() || filtersWindows()
                ? edit(next -> next.windowed = SqlExpression.combine(Op.AND, windowed, condition))
                : edit(next -> next.where = SqlExpression.combine(Op.AND, where, condition));
    }

    public Select andHaving(SqlExpression condition) {
        return edit(next -> next.having = SqlExpression.combine(Op.AND, having, condition));
    }

    public Select groupedBy(List<SqlExpression> more) {
        return edit(next -> next.groups = Lists.concat(groups, more));
    }

    public Select withOrder(List<Sort> order) {
        return edit(next -> next.order = order);
    }

    public Select withDistinct() {
        return edit(next -> next.distinct = true);
    }

    public Select withLock(Locking lock) {
        return edit(next -> next.lock = lock);
    }

    /** At most so many of the rows that this query gives. */
    public Select limited(long count) {
        requireCount(count);
        return edit(next -> next.limit = limit < 0 ? count : Math.min(limit, count));
    }

    /** The rows that this query gives, after so many. */
    public Select skipping(long count) {
        requireCount(count);
        return edit(next -> {
            next.limit = limit < 0 ? limit : Math.max(0, limit - count);
            next.offset = offset + Math.min(count, Long.MAX_VALUE - offset);
        });
    }

    /** What it reads directly, and what the queries among those read. */
    Stream<Source> sources() {
        return Stream.concat(Stream.of(source), joins.stream().map(SqlExpression.Joined::source))
                .flatMap(each -> Stream.concat(Stream.of(each), members(each).flatMap(Select::sources)));
    }

    Stream<SqlExpression> expressions() {
        var inside = Stream.concat(Stream.of(source), joins.stream().map(SqlExpression.Joined::source))
                .flatMap(Select::members)
                .flatMap(Select::expressions);
        return Stream.of(
                        Stream.of(where, windowed),
                        joins.stream().map(SqlExpression.Joined::on),
                        groups.stream(),
                        results(),
                        inside)
                .flatMap(nodes -> nodes);
    }

    /** The expressions that are evaluated after the grouping. */
    Stream<SqlExpression> results() {
        return Stream.of(columns.stream(), Stream.of(having), order.stream().map(Sort::node))
                .flatMap(nodes -> nodes);
    }

    private static Stream<Select> members(Source source) {
        return source instanceof Source.Derived derived ? derived.members().stream() : Stream.empty();
    }

    /** The values that tell apart the rows that it reads. */
    public List<SqlExpression> identity() {
        var all = source.identity();
        for (var join : joins) {
            all = Lists.concat(
                    all,
                    join.source().identity().stream()
                            .map(node -> SqlExpression.via(join, node))
                            .toList());
        }
        return all;
    }

    public boolean isSliced() {
        return limit >= 0 || offset > 0;
    }

    public boolean filtersWindows() {
        return !windowed.equals(ALWAYS);
    }

    /** Whether its rows are just those of its source that meet {@code where}. */
    public boolean isPlain() {
        return !isSliced() && joins.isEmpty() && !filtersWindows();
    }

    public boolean isGrouped() {
        for (var column : columns) {
            if (column.isAggregate()) {
                return true;
            }
        }
        return !groups.isEmpty() || having.isAggregate() || order.stream().anyMatch(sort -> sort.node.isAggregate());
    }

    /** Whether it tests a range or a pattern, of which a planner can know nothing without the values. */
    public boolean hasBoundRange() {
        Predicate<SqlExpression> isRange = node -> node instanceof SqlExpression.Call call
                && switch (call.op()) {
                    case LT, LTE, GT, GTE, LIKE ->
                        call.argument(1).isConstant()
                                && !(call.argument(1) instanceof SqlExpression.Outer)
                                && !(call.argument(1) instanceof SqlExpression.Sub);
                    default -> false;
                };
        return expressions().anyMatch(node -> node.contains(isRange));
    }

    /** The same order, with its ties broken by these expressions. */
    public Select thenBy(List<SqlExpression> nodes) {
        var sorts = new ArrayList<>(order);
        // One direction throughout lets an index serve the whole order.
        boolean descending = !order.isEmpty() && order.getLast().descending;
        Tuples.flatten(nodes).stream()
                .filter(node -> order.stream().noneMatch(sort -> sort.node.equals(node)))
                .forEach(node -> sorts.add(new Sort(node, descending)));
        return withOrder(sorts);
    }

    /** The same order, with no ties left. */
    public Select fullyOrdered() {
        if (distinct) {
            return thenBy(columns.stream().filter(node -> !node.isConstant()).toList());
        }
        return isGrouped() ? thenBy(Grouping.of(this)) : inRowOrder();
    }

    /** In its own order or else its table's, and then by what tells its rows apart. */
    public Select inRowOrder() {
        boolean usual = order.isEmpty()
                && source instanceof Source.Stored table
                && !table.order().isEmpty();
        return (usual ? withOrder(((Source.Stored) source).order()) : this).thenBy(identity());
    }

    /** For use inside another query, where an order matters only to a limit. */
    public Select nested() {
        return isSliced()
                ? fullyOrdered()
                : withOrder(List.of()).groupedBy(isGrouped() ? Grouping.of(this) : List.of());
    }

    public static long requireCount(long count) {
        if (count < 0) {
            throw new ReinhardtException(ErrorKind.INVALID_LIMIT, "A limit or offset cannot be negative.");
        }
        return count;
    }
}
