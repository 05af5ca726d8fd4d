package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Casts;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/** A group's values as a list. They travel as one text, each after its length, since JSON differs too much between the databases. */
final class ListAggregate {
    private ListAggregate() {}

    static <M, T> Expr<M, List<T>> of(Expr<M, T> value, boolean distinct, List<Order<M>> order) {
        var text = new TextExpr<M>(Casts.toText(value.node()));
        var item = text.length().asText().concat(":").concat(text);
        var nothing = SqlExpression.literal(SqlType.TEXT, "");
        var joined = distinct
                ? SqlExpression.call(Op.JOINED_DISTINCT, SqlType.TEXT, item.node(), nothing)
                : SqlExpression.call(Op.JOINED, SqlType.TEXT, item.node(), nothing, value.sortedBy(order));
        Converter<List<T>, String> converter = Converters.of(
                _ -> {
                    throw new ConfigurationException(
                            "A list of a group's values can only be selected. To test a group, count the rows that meet a condition.");
                },
                all -> read(all, value, distinct));
        return new Expr<>(
                SqlExpression.call(Op.COALESCE, SqlType.TEXT, joined, nothing),
                new TypedConverter<>(List.class, converter));
    }

    private static <T> List<T> read(String all, Expr<?, T> value, boolean sort) {
        var stored = new ArrayList<Object>();
        for (int at = 0; at < all.length(); ) {
            int start = all.indexOf(':', at) + 1;
            at = all.offsetByCodePoints(start, Integer.parseInt(all, at, start - 1, 10));
            stored.add(Values.ofCast(value.node().type(), all.substring(start, at)));
        }
        if (sort) {
            stored.sort(ListAggregate::compare);
        }
        return stored.stream().map(each -> requireNonNull(value.decode(each))).toList();
    }

    @SuppressWarnings("unchecked") // Both are values of one column.
    private static int compare(Object left, Object right) {
        return left instanceof String || left instanceof UUID
                ? Arrays.compare(
                        left.toString().codePoints().toArray(),
                        right.toString().codePoints().toArray())
                : ((Comparable<Object>) left).compareTo(right);
    }
}
