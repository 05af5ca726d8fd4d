package dev.reinhardt.db.query;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.Expr;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.Order;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import java.util.List;
import java.util.stream.Stream;

/**
 * The rows that a window function sees from each row: those of its partition, in an order. Where a row's own place counts, the key
 * breaks every tie. A condition on a window can be given to {@code filter} or {@code having}. Immutable.
 */
public final class Window<M> {
    private final List<SqlExpression> partition;
    private final List<Select.Sort> order;
    private final String frame;

    private Window(List<SqlExpression> partition, List<Select.Sort> order, String frame) {
        this.partition = partition;
        this.order = order;
        this.frame = frame;
    }

    /** The rows that have the same values in these. With none, all the rows of the query. */
    @SafeVarargs
    public static <M> Window<M> partitionBy(Expr<M, ?>... values) {
        return new Window<>(
                Stream.of(values)
                        .map(QueryInternals::node)
                        .filter(node -> !node.isConstant())
                        .toList(),
                List.of(),
                "");
    }

    /** All the rows of the query, in this order. */
    @SafeVarargs
    public static <M> Window<M> sortedBy(Order<M>... order) {
        return Window.<M>partitionBy().orderBy(order);
    }

    /** Sorts each partition. An aggregate over it then sees the rows up to each one, and those that tie with it. */
    @SafeVarargs
    public final Window<M> orderBy(Order<M>... order) {
        return orderBy(List.of(order));
    }

    /** See {@link #orderBy(Order[])}. */
    public Window<M> orderBy(List<Order<M>> order) {
        return new Window<>(
                partition,
                order.stream()
                        .map(QueryInternals::sort)
                        .filter(sort -> !sort.node().isConstant())
                        .toList(),
                frame);
    }

    /** An aggregate sees each row with so many before it and so many after it: {@code rows(6, 0)} for a moving week. */
    public Window<M> rows(int before, int after) {
        return framed(Select.requireCount(before) + " PRECEDING", Select.requireCount(after) + " FOLLOWING");
    }

    /** An aggregate sees the rows from the first to each one. */
    public Window<M> upToCurrentRow() {
        return framed("UNBOUNDED PRECEDING", "CURRENT ROW");
    }

    /** An aggregate sees the rows from each one to the last. */
    public Window<M> fromCurrentRow() {
        return framed("CURRENT ROW", "UNBOUNDED FOLLOWING");
    }

    /** 1, 2, 3 and so on. */
    public NumberExpr<M, Long> rowNumber() {
        return place(Op.ROW_NUMBER);
    }

    /** Rows that tie share a place, and leave a gap: 1, 1, 3. */
    public NumberExpr<M, Long> rank() {
        return place(Op.RANK);
    }

    /** Rows that tie share a place, and leave no gap: 1, 1, 2. */
    public NumberExpr<M, Long> denseRank() {
        return place(Op.DENSE_RANK);
    }

    /** Which of so many equal parts the row is in, from 1. The first parts take the rows that are left over. */
    public NumberExpr<M, Long> ntile(int parts) {
        if (parts < 1) {
            throw new ConfigurationException("ntile needs at least one part.");
        }
        return place(Op.NTILE, new SqlExpression.Constant(parts));
    }

    @Internal
    public SqlExpression shifted(Op op, SqlExpression value, int rows) {
        Select.requireCount(rows);
        return unframed()
                .apply(SqlExpression.call(op, Values.common(List.of(value)), value, new SqlExpression.Constant(rows)));
    }

    @Internal
    public SqlExpression apply(SqlExpression function) {
        var over = SqlExpression.call(
                Op.OVER,
                function.type(),
                function,
                new SqlExpression.Call(Op.LIST, SqlType.BOOLEAN, partition),
                Select.Sort.list(order),
                new SqlExpression.Constant(frame));
        if (over.operands().stream().anyMatch(SqlExpression::hasWindow)) {
            throw new ConfigurationException(
                    "A window cannot be over another. Select the first, and put the second on asTable().");
        }
        return over;
    }

    private NumberExpr<M, Long> place(Op op, SqlExpression... arguments) {
        if (order.isEmpty() && (op == Op.RANK || op == Op.DENSE_RANK)) {
            throw new ConfigurationException("A rank needs an order. Call orderBy on the window.");
        }
        return QueryInternals.number(unframed().apply(SqlExpression.call(op, SqlType.BIGINT, arguments)), Long.class);
    }

    private Window<M> unframed() {
        return new Window<>(partition, order, "");
    }

    private Window<M> framed(String first, String last) {
        return new Window<>(partition, order, " ROWS BETWEEN " + first + " AND " + last);
    }
}
