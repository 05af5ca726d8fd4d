package dev.reinhardt.db;

import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets the package {@code query} and the write path take expressions and queries apart, and make new ones. */
@Internal
public final class QueryInternals {
    private QueryInternals() {}

    public static SqlExpression node(Expr<?, ?> value) {
        return value.node();
    }

    public static SqlExpression node(Condition<?> condition) {
        return condition.node;
    }

    public static Select.Sort sort(Order<?> order) {
        return order.sort;
    }

    public static <T> SqlExpression parameter(Expr<?, T> like, T value) {
        return like.value(value);
    }

    public static Select select(BaseQuery<?> query) {
        return query.select;
    }

    /** The condition that the rows of its table meet, whatever it joins or limits. */
    public static SqlExpression where(QuerySet<?> rows) {
        return rows.where();
    }

    /** A value of a type that a column takes, with its converter. */
    public static <M, T> Expr<M, T> literal(T value) {
        var type = ValueType.of(value);
        var parameter = type.parameter(value);
        return new Expr<>(SqlExpression.literal(parameter.type(), parameter.value()), type.converter());
    }

    public static SqlType sqlType(Class<?> type) {
        return ValueType.ofClass(type).sqlType();
    }

    public static <M, T> Expr<M, T> plain(SqlExpression node, Class<T> type) {
        return new Expr<>(node, ValueType.ofClass(type).converter());
    }

    public static <M, T> Expr<M, T> plain(SqlExpression node, Expr<?, T> like) {
        return new Expr<>(node, like.converter());
    }

    public static <M, T> OrderedExpr<M, T> ordered(SqlExpression node, Expr<?, T> like) {
        return new OrderedExpr<>(node, like.converter());
    }

    public static <M> TextExpr<M> text(SqlExpression node) {
        return new TextExpr<>(node);
    }

    public static <M, N extends Number> NumberExpr<M, N> number(SqlExpression node, Expr<?, N> like) {
        return new NumberExpr<>(node, like.converter());
    }

    public static <M, N extends Number> NumberExpr<M, N> number(SqlExpression node, Class<N> type) {
        return number(node, plain(node, type));
    }

    public static <M, T> TimeExpr<M, T> time(SqlExpression node, Expr<?, T> like) {
        return new TimeExpr<>(node, like.converter());
    }

    public static <M> Assignment<M> assignment(FieldInfo<M, ?> field, SqlExpression value, List<Object> path) {
        return new Assignment<>(field, value, path);
    }

    /** The value as a JSON column holds it. */
    public static String json(@Nullable Object value) {
        return Converters.toJson(value);
    }

    /** What the row of a reference meets, and no other. */
    public static <M> Condition<M> condition(Ref<M> row) {
        return row.condition();
    }
}
