package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** SQL cannot filter on a window, so a query that does becomes two: the inner one computes it, and the outer one filters. */
public final class Nesting {
    /** Stands for the derived table while its columns are still being found. */
    private static final String PENDING = "#";

    private final List<SqlExpression> exported = new ArrayList<>();

    private Nesting() {}

    /** An equal query that every database can run as it stands. */
    public static Select flatten(Select select) {
        if (select.filtersWindows()) {
            return flatten(new Nesting().afterRowWindows(select));
        }
        boolean sortsByMore = select.distinct()
                && select.order().stream().anyMatch(sort -> !select.columns().contains(sort.node()));
        return select.having().hasWindow() || sortsByMore ? around(select) : select;
    }

    /** The same results, read from the query as a table. So a change to its columns cannot change its groups. */
    public static Select around(Select select) {
        return new Nesting().afterGroups(select);
    }

    private Select afterRowWindows(Select select) {
        if (select.lock() != Select.Locking.NONE) {
            throw new ConfigurationException(
                    "forUpdate cannot follow a filter on a window. Select the keys first, and lock the rows that are in them.");
        }
        boolean grouped = select.isGrouped();
        // The windows of a grouped query's results are over its groups, and stay outside with them.
        UnaryOperator<SqlExpression> outside =
                whole -> whole.replace(node -> isOfARow(node) || (node.is(Op.OVER) && !grouped) ? export(node) : null);
        var outer = select.edit(next -> {
            next.columns = select.columns().stream().map(outside).toList();
            next.where = select.windowed().replace(node -> isOfARow(node) || node.is(Op.OVER) ? export(node) : null);
            next.windowed = Select.ALWAYS;
            next.groups = select.groups().stream().map(outside).toList();
            next.having = outside.apply(select.having());
            next.order = sorted(select, outside);
        });
        select.identity().forEach(this::export);
        var inner =
                Select.from(select.source(), exported).and(select.where()).edit(next -> next.joins = select.joins());
        return reading(inner, outer);
    }

    private Select afterGroups(Select select) {
        var conditions = select.having().is(Op.AND) ? select.having().operands() : List.of(select.having());
        var early = conditions.stream().takeWhile(node -> !node.hasWindow()).toList();
        var late = new SqlExpression.Call(Op.AND, SqlType.BOOLEAN, conditions.subList(early.size(), conditions.size()));
        var groups = select.isGrouped() ? Grouping.of(select) : List.<SqlExpression>of();
        UnaryOperator<SqlExpression> outside = whole -> whole.replace(node -> {
            boolean computed =
                    node instanceof SqlExpression.Call call && (call.op().isAggregate() || call.op() == Op.OVER);
            return computed
                            || isOfARow(node)
                            || groups.contains(node)
                            || select.columns().contains(node)
                    ? export(node)
                    : null;
        });
        boolean distinctFirst = late.arguments().isEmpty();
        var outer = select.edit(next -> {
            next.columns = select.columns().stream().map(outside).toList();
            next.where = outside.apply(late);
            next.windowed = Select.ALWAYS;
            next.groups = List.of();
            next.having = Select.ALWAYS;
            next.order = sorted(select, outside);
            next.distinct &= !distinctFirst;
        });
        var inner = select.edit(next -> {
            next.columns = exported;
            next.groups = groups;
            next.having = new SqlExpression.Call(Op.AND, SqlType.BOOLEAN, early);
            next.order = List.of();
            next.distinct &= distinctFirst;
            next.limit = -1;
            next.offset = 0;
        });
        return flatten(reading(inner, outer));
    }

    /** Whether only the inner query can evaluate it. */
    private static boolean isOfARow(SqlExpression node) {
        return switch (node) {
            case SqlExpression.Col _, SqlExpression.Via _ -> true;
            case SqlExpression.Call call ->
                switch (call.op()) {
                    case SEARCH, SEARCH_RANK -> true;
                    case EXISTS, NOT_EXISTS, IN_QUERY -> !call.hasWindow() && !call.isAggregate() && !call.isConstant();
                    default -> false;
                };
            case SqlExpression.Sub _ -> !node.isConstant();
            default -> false;
        };
    }

    private SqlExpression export(SqlExpression node) {
        if (!exported.contains(node)) {
            exported.add(node);
        }
        return new SqlExpression.Col(PENDING, Column.of(Integer.toString(exported.indexOf(node)), node.type()));
    }

    private static List<Select.Sort> sorted(Select select, UnaryOperator<SqlExpression> change) {
        return select.order().stream()
                .map(sort -> new Select.Sort(change.apply(sort.node()), sort.descending()))
                .toList();
    }

    private static Select reading(Select inner, Select outer) {
        var table = Source.Derived.of(inner);
        UnaryOperator<SqlExpression> known = whole -> whole.replace(
                node -> node instanceof SqlExpression.Col col && col.table().equals(PENDING)
                        ? table.columns().get(Integer.parseInt(col.column().name()))
                        : null);
        return outer.edit(next -> {
            next.source = table;
            next.joins = List.of();
            next.columns = outer.columns().stream().map(known).toList();
            next.where = known.apply(outer.where());
            next.groups = outer.groups().stream().map(known).toList();
            next.having = known.apply(outer.having());
            next.order = sorted(outer, known);
        });
    }
}
