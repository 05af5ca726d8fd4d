package dev.reinhardt.db;

import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;

/** A relation that leads to at most one row. It reaches that row's values by a join. */
public sealed interface ToOne<M, R> permits RefField, ReverseOne {
    /** A value of the related row, which is NULL where there is none. */
    default <T> Expr<M, T> to(Expr<R, T> value) {
        return new Expr<>(via(value.node()), value.converter());
    }

    default <T> OrderedExpr<M, T> to(OrderedExpr<R, T> value) {
        return new OrderedExpr<>(via(value.node()), value.converter());
    }

    default TextExpr<M> to(TextExpr<R> value) {
        return new TextExpr<>(via(value.node()));
    }

    default <N extends Number> NumberExpr<M, N> to(NumberExpr<R, N> value) {
        return new NumberExpr<>(via(value.node()), value.converter());
    }

    default <T> TimeExpr<M, T> to(TimeExpr<R, T> value) {
        return new TimeExpr<>(via(value.node()), value.converter());
    }

    /** There is a related row, and it meets the condition. */
    default Condition<M> matches(Condition<R> condition) {
        var inner = join().optional()
                ? SqlExpression.combine(
                        Op.AND,
                        SqlExpression.test(
                                Op.IS_NOT_NULL,
                                new SqlExpression.Col(
                                        join().table(), join().to().getFirst())),
                        condition.node)
                : condition.node;
        return new Condition<>(via(inner));
    }

    private SqlExpression via(SqlExpression inner) {
        return SqlExpression.via(join(), inner);
    }

    private SqlExpression.Join join() {
        return this instanceof RefField<?, ?, ?> field ? field.join() : ((ReverseOne<?, ?>) this).join();
    }
}
