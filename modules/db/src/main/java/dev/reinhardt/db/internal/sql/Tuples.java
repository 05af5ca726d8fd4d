package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Values of several columns: an embedded record, a composite key, or a reference to one. In a tree such a value is one {@link Op#ROW},
 * or one parameter that holds a list of parameters. It becomes its columns where a query lists or compares it.
 */
public final class Tuples {
    /** Stands where one type is asked of a tuple. No column has it for that. */
    public static final SqlType TYPE = SqlType.text(255);

    private Tuples() {}

    public static SqlExpression of(List<SqlExpression> parts) {
        return new SqlExpression.Call(Op.ROW, TYPE, parts);
    }

    /** The values of the columns of a tuple, or null for NULL in each. */
    public static SqlExpression.Param parameter(
            SqlExpression tuple, @Nullable Object values, BiFunction<SqlType, Object, SqlExpression.Param> bind) {
        var cells = new ArrayList<SqlExpression.Param>();
        for (var part : parts(tuple)) {
            var value = values == null ? null : ((List<?>) values).get(cells.size());
            cells.add(value == null ? new SqlExpression.Param(part.type(), null) : bind.apply(part.type(), value));
        }
        return new SqlExpression.Param(TYPE, List.copyOf(cells));
    }

    public static boolean isTuple(SqlExpression node) {
        return switch (node) {
            case SqlExpression.Call call -> call.op() == Op.ROW;
            case SqlExpression.Param param -> param.value() instanceof List<?>;
            case SqlExpression.Via via -> isTuple(via.inner());
            case SqlExpression.Outer outer -> isTuple(outer.inner());
            default -> false;
        };
    }

    /** One expression for each column. Any other value is its own only part. */
    public static List<SqlExpression> parts(SqlExpression node) {
        if (!isTuple(node)) {
            return List.of(node);
        }
        return switch (node) {
            case SqlExpression.Via via -> mapParts(via.inner(), part -> new SqlExpression.Via(via.hop(), part));
            case SqlExpression.Outer outer -> mapParts(outer.inner(), SqlExpression.Outer::new);
            case SqlExpression.Param param -> List.copyOf(cells(param));
            default -> flatten(node.operands());
        };
    }

    private static List<SqlExpression> mapParts(SqlExpression tuple, UnaryOperator<SqlExpression> change) {
        return parts(tuple).stream().map(change).toList();
    }

    @SuppressWarnings("unchecked") // Only a tuple's parameter holds a list.
    public static List<SqlExpression.Param> cells(SqlExpression.Param value) {
        return value.value() instanceof List<?> cells ? (List<SqlExpression.Param>) cells : List.of(value);
    }

    public static List<SqlExpression> flatten(List<SqlExpression> nodes) {
        for (var node : nodes) {
            if (isTuple(node)) {
                return nodes.stream().flatMap(each -> parts(each).stream()).toList();
            }
        }
        return nodes;
    }

    static List<Select.Sort> flattenOrder(List<Select.Sort> order) {
        for (var sort : order) {
            if (isTuple(sort.node())) {
                return order.stream()
                        .flatMap(each ->
                                parts(each.node()).stream().map(part -> new Select.Sort(part, each.descending())))
                        .toList();
            }
        }
        return order;
    }

    /** The same test or count in terms of single columns, for a call whose first argument is a tuple. */
    public static SqlExpression expand(SqlExpression.Call call) {
        var parts = parts(call.argument(0));
        return switch (call.op()) {
            case EQ -> equal(parts, parts(call.argument(1)));
            case IS_NULL -> each(Op.AND, Op.IS_NULL, parts);
            case IS_NOT_NULL -> each(Op.OR, Op.IS_NOT_NULL, parts);
            case IN_LIST ->
                among(
                        parts,
                        call.arguments().stream().skip(1).map(Tuples::parts).toList());
            case COUNT ->
                call.withFirst(SqlExpression.call(
                        Op.CASE, SqlType.INTEGER, each(Op.OR, Op.IS_NOT_NULL, parts), new SqlExpression.Constant(1)));
            default -> throw unsupported(call.argument(0));
        };
    }

    public static ConfigurationException unsupported(SqlExpression tuple) {
        return new ConfigurationException(
                "%s is one of several columns that make a value, and such a value can only be selected, grouped or sorted by, compared, and counted with count(). Use one of its parts."
                        .formatted(tuple.describe()));
    }

    private static SqlExpression each(Op joiner, Op test, List<SqlExpression> parts) {
        return new SqlExpression.Call(
                joiner,
                SqlType.BOOLEAN,
                parts.stream().map(part -> SqlExpression.test(test, part)).toList());
    }

    private static SqlExpression equal(List<SqlExpression> left, List<SqlExpression> right) {
        var tests = new ArrayList<>(IntStream.range(0, left.size())
                .mapToObj(i -> equal(left.get(i), right.get(i)))
                .toList());
        if (IntStream.range(0, left.size()).allMatch(i -> mayBothBeNull(left.get(i), right.get(i)))
                && !left.isEmpty()) {
            tests.add(each(Op.OR, Op.IS_NOT_NULL, left));
        }
        return new SqlExpression.Call(Op.AND, SqlType.BOOLEAN, tests);
    }

    /** Whether two equal values could have NULL in the same part, where SQL's own comparison of rows would not find them equal. */
    public static boolean needsNullSafety(List<SqlExpression> left, List<SqlExpression> right) {
        return left.size() > 1
                && IntStream.range(0, left.size()).anyMatch(i -> mayBothBeNull(left.get(i), right.get(i)));
    }

    private static boolean mayBothBeNull(SqlExpression one, SqlExpression other) {
        return isNullable(one) && isNullable(other);
    }

    private static boolean isNullable(SqlExpression part) {
        return switch (part) {
            case SqlExpression.Outer outer -> isNullable(outer.inner());
            case SqlExpression.Via via -> isNullable(via.inner());
            case SqlExpression.Col col -> col.mayBeNull();
            default -> false;
        };
    }

    /** A record with a null in it equals the row that has NULL there. */
    private static SqlExpression equal(SqlExpression part, SqlExpression other) {
        var same = isNull(other) ? SqlExpression.test(Op.IS_NULL, part) : SqlExpression.test(Op.EQ, part, other);
        return mayBothBeNull(part, other)
                ? SqlExpression.test(Op.OR, same, each(Op.AND, Op.IS_NULL, List.of(part, other)))
                : same;
    }

    private static boolean isNull(SqlExpression node) {
        return node instanceof SqlExpression.Param param && param.value() == null;
    }

    /** Values that share their first parts share one test of those. PostgreSQL would nest a long list of rows until its stack ends. */
    private static SqlExpression among(List<SqlExpression> parts, List<List<SqlExpression>> values) {
        int last = parts.size() - 1;
        var byStart = new LinkedHashMap<List<SqlExpression>, List<SqlExpression>>();
        var choices = new ArrayList<SqlExpression>();
        for (var value : values) {
            if (isNull(value.getLast())) {
                choices.add(equal(parts, value));
            } else {
                byStart.computeIfAbsent(value.subList(0, last), _ -> new ArrayList<>(List.of(parts.getLast())))
                        .add(value.getLast());
            }
        }
        byStart.forEach((start, list) -> choices.add(SqlExpression.combine(
                Op.AND,
                equal(parts.subList(0, last), start),
                new SqlExpression.Call(Op.IN_LIST, SqlType.BOOLEAN, list))));
        return new SqlExpression.Call(Op.OR, SqlType.BOOLEAN, choices);
    }
}
