package dev.reinhardt.db.internal.sql;

import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.policy.Policy;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression in SQL, before any dialect has written it. */
public sealed interface SqlExpression {
    SqlType type();

    /** A column of the table in scope. */
    record Col(String table, Column column) implements SqlExpression {
        @Override
        public SqlType type() {
            return column.type();
        }
    }

    /** A bound value. */
    record Param(SqlType type, @Nullable Object value) implements SqlExpression {}

    /** What a call's SQL depends on, such as a unit or a zone. Only an integer is written as it is. */
    record Constant(Object value) implements SqlExpression {
        @Override
        public SqlType type() {
            return SqlType.INTEGER;
        }
    }

    /** An expression over the row that a relation or a join leads to. Make it with {@link #via}. */
    record Via(Hop hop, SqlExpression inner) implements SqlExpression {
        @Override
        public SqlType type() {
            return inner.type();
        }
    }

    /** Within a subquery, an expression over the row of the nearest query around it that reads its table. */
    record Outer(SqlExpression inner) implements SqlExpression {
        @Override
        public SqlType type() {
            return inner.type();
        }
    }

    record Call(Op op, SqlType type, List<SqlExpression> arguments) implements SqlExpression {
        public SqlExpression argument(int index) {
            return arguments.get(index);
        }

        public <T> T constant(int index, Class<T> kind) {
            return kind.cast(((Constant) arguments.get(index)).value());
        }

        public Call map(UnaryOperator<SqlExpression> change) {
            return new Call(op, type, arguments.stream().map(change).toList());
        }

        public Call withFirst(SqlExpression first) {
            return new Call(op, type, Lists.concat(List.of(first), arguments.subList(1, arguments.size())));
        }
    }

    /** A subquery. */
    record Sub(Select select) implements SqlExpression {
        @Override
        public SqlType type() {
            return select.columns().getFirst().type();
        }
    }

    /** A step from the rows of one table to those of another. */
    sealed interface Hop {
        /** The table that it starts from. */
        String origin();

        /** Whether it may lead to no row. */
        boolean optional();
    }

    /** A step along a to-one relation. The table is joined wherever an expression takes it. */
    record Join(String origin, List<Column> from, String table, List<Column> to, boolean optional, RowGuard guard)
            implements Hop {}

    /** A join that a query must list. The condition of its rows is what it joins on, and has the origin as its outer row. */
    record Joined(String origin, Source source, SqlExpression on, boolean optional) implements Hop {}

    static Call call(Op op, SqlType type, SqlExpression... arguments) {
        return new Call(op, type, List.of(arguments));
    }

    static SqlExpression test(Op op, SqlExpression... arguments) {
        return call(op, SqlType.BOOLEAN, arguments);
    }

    /** A value that needs no column beside it to tell its type. */
    static SqlExpression literal(SqlType type, @Nullable Object value) {
        return call(Op.TYPED, type, new Param(type, value));
    }

    /** A text in the form in which it equals those that differ only in case. */
    static SqlExpression fold(SqlExpression text) {
        return call(Op.FOLD, SqlType.TEXT, call(Op.LOWER, SqlType.TEXT, text));
    }

    /** Aggregates and windows stay outside, since they are of the query and not of a table. */
    static SqlExpression via(Hop hop, SqlExpression inner) {
        return switch (inner) {
            case Constant _ -> inner;
            case Call call
            when call.isAggregate() || call.hasWindow() || call.isSyntax() -> call.map(argument -> via(hop, argument));
            default -> new Via(hop, inner);
        };
    }

    /** The value is among the results of a query that the ORM made of this one. An outer row is the same for both. */
    static SqlExpression among(SqlExpression value, Select own) {
        return test(Op.IN_QUERY, value, new Sub(own), new Constant(true));
    }

    /** Stays flat, so that a long chain of filters does not nest. */
    static SqlExpression combine(Op op, SqlExpression left, SqlExpression right) {
        var all = new ArrayList<>(left.is(op) ? left.operands() : List.of(left));
        all.addAll(right.is(op) ? right.operands() : List.of(right));
        return all.size() == 1 ? all.getFirst() : new Call(op, SqlType.BOOLEAN, List.copyOf(all));
    }

    default boolean is(Op op) {
        return this instanceof Call call && call.op == op;
    }

    /** The conditions that must all hold for it to. */
    default Stream<SqlExpression> conjuncts() {
        return is(Op.AND) ? operands().stream().flatMap(SqlExpression::conjuncts) : Stream.of(this);
    }

    /** Whether it is a part of a call that has no value of its own. */
    default boolean isSyntax() {
        return this instanceof Call call
                && switch (call.op) {
                    case LIST, ASCENDING, DESCENDING, ROW_NUMBER, RANK, DENSE_RANK, NTILE, LAG, LEAD -> true;
                    default -> false;
                };
    }

    /** The arguments of a call that are evaluated for each of its rows. A window's function is not one, but its arguments are. */
    default List<SqlExpression> operands() {
        if (!(this instanceof Call call)) {
            return List.of();
        }
        return call.op == Op.OVER
                ? Lists.concat(call.argument(0).operands(), call.arguments.subList(1, call.arguments.size()))
                : call.arguments;
    }

    /** Whether it makes its query a grouped one. */
    default boolean isAggregate() {
        return this instanceof Call call && (call.op.isAggregate() || any(operands(), SqlExpression::isAggregate));
    }

    default boolean hasWindow() {
        return this instanceof Call call && (call.op == Op.OVER || any(call.arguments, SqlExpression::hasWindow));
    }

    /** Whether it has one value for the whole query. */
    default boolean isConstant() {
        return switch (this) {
            case Param _, Constant _, Outer _ -> true;
            case Col _, Via _ -> false;
            case Sub _ -> !contains(Outer.class::isInstance);
            case Call call ->
                !call.op.isAggregate()
                        && call.op != Op.OVER
                        && call.op != Op.FRAGMENT
                        && !any(call.arguments, node -> !node.isConstant());
        };
    }

    private static boolean any(List<SqlExpression> nodes, Predicate<SqlExpression> test) {
        for (var node : nodes) {
            if (test.test(node)) {
                return true;
            }
        }
        return false;
    }

    /** A copy in which each outermost part that has a replacement is replaced. It looks into calls only. */
    default SqlExpression replace(Function<SqlExpression, @Nullable SqlExpression> replacement) {
        var replaced = replacement.apply(this);
        if (replaced != null || !(this instanceof Call call)) {
            return replaced == null ? this : replaced;
        }
        // The function of a window is no value by itself, whatever it equals.
        return call.op == Op.OVER
                ? call.map(part -> part instanceof Call inner ? inner.map(node -> node.replace(replacement)) : part)
                : call.map(node -> node.replace(replacement));
    }

    /** Whether it, or any expression inside it, passes a test. */
    default boolean contains(Predicate<SqlExpression> test) {
        return test.test(this)
                || switch (this) {
                    case Call call -> any(call.arguments, argument -> argument.contains(test));
                    case Via via -> via.inner.contains(test);
                    case Outer outer -> outer.inner.contains(test);
                    case Sub sub -> sub.select.expressions().anyMatch(node -> node.contains(test));
                    case Col _, Param _, Constant _ -> false;
                };
    }

    /** Whether a subquery or a relation in it leads to this table. */
    default boolean reads(String table) {
        return contains(node -> (node instanceof Via via && via.hop instanceof Join join && join.table.equals(table))
                || (node instanceof Sub sub
                        && sub.select.sources().anyMatch(source -> source.name().equals(table))));
    }

    /** Whether it reads a table with a policy, which may in turn read any other. */
    default boolean readsProtected() {
        return contains(node ->
                (node instanceof Via via && via.hop instanceof Join join && join.guard.has(Policy.Access.READ))
                        || (node instanceof Sub sub
                                && sub.select
                                        .sources()
                                        .anyMatch(source -> source.guard().has(Policy.Access.READ))));
    }

    /** The column of a table that it is, here or through relations. Null if it is computed. */
    default @Nullable Column storedColumn() {
        return switch (this) {
            case Col col -> Source.isDerived(col.table) ? null : col.column;
            case Via via -> via.inner.storedColumn();
            default -> null;
        };
    }

    /** The table whose row it is about, if it names one. */
    default Optional<String> origin() {
        return switch (this) {
            case Col col -> Optional.of(col.table);
            case Via via -> Optional.of(via.hop.origin());
            case Call call ->
                call.arguments.stream()
                        .flatMap(argument -> argument.origin().stream())
                        .findFirst();
            case Param _, Constant _, Outer _, Sub _ -> Optional.empty();
        };
    }

    /** Its first column, for a message. */
    default String describe() {
        return switch (this) {
            case Col col ->
                Source.isDerived(col.table)
                        ? "a value of " + Source.describe(col.table)
                        : col.table + "." + col.column.name();
            case Via via -> via.inner.describe();
            case Outer outer -> outer.inner.describe();
            case Call call ->
                call.arguments.stream()
                        .filter(node -> node.origin().isPresent())
                        .findFirst()
                        .map(SqlExpression::describe)
                        .orElse("a computed value");
            case Param _, Constant _, Sub _ -> "a computed value";
        };
    }

    default boolean mayBeNull() {
        return switch (this) {
            case Col col -> col.column.isNullable();
            case Via via -> via.hop.optional() || via.inner.mayBeNull();
            default -> true;
        };
    }
}
