package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Aggregates;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.SqlTemplate;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.schema.SqlType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the expressions of one statement. Not thread-safe. */
final class ExpressionWriter {
    /** A longer list is sent as one value, where the database can take that. */
    private static final int MAX_SEPARATE_VALUES = 1000;

    /** What {@link #expand} is called with for {@code {w}}. */
    private static final int WINDOW = -1;

    private final QueryWriter queries;
    private final Dialect dialect;
    private final Supplier<Instant> clock;
    private @Nullable Instant now;

    ExpressionWriter(QueryWriter queries, Supplier<Instant> clock) {
        this.queries = queries;
        this.dialect = queries.dialect;
        this.clock = clock;
    }

    void write(SqlBuffer out, SqlExpression node, Scope scope, boolean collated) {
        if (collated) {
            expand(out, dialect.collated(), _ -> write(out, node, scope));
        } else {
            write(out, node, scope);
        }
    }

    void write(SqlBuffer out, SqlExpression node, Scope scope) {
        var name = scope.names.isEmpty() ? null : scope.names.get(node);
        if (name != null) {
            out.append(name);
            return;
        }
        switch (node) {
            case SqlExpression.Col col
            when queries.judgedMark != null && col.equals(RowGuard.JUDGED_MARK) -> out.append(queries.judgedMark);
            case SqlExpression.Col col -> {
                var spelling = Spellings.of(dialect, col.column());
                column(out, col, scope, spelling == null ? "" : spelling.reading());
            }
            case SqlExpression.Param param -> out.bind(param);
            case SqlExpression.Constant constant -> out.append(Integer.toString((Integer) constant.value()));
            case SqlExpression.Via via -> write(out, via.inner(), queries.follow(scope, via));
            case SqlExpression.Outer outer -> write(out, outer.inner(), queries.outer(scope, outer.inner()));
            case SqlExpression.Sub sub -> {
                queries.select(out.append("("), sub.select(), scope, false);
                out.append(")");
            }
            case SqlExpression.Call call -> call(out, scope.isGrouped ? call : asStored(call), scope);
        }
    }

    /** An item of the statement's result. */
    void selected(SqlBuffer out, SqlExpression node, Scope scope) {
        var spelling = Spellings.of(dialect, node.storedColumn());
        if (spelling == null) {
            write(out, node, scope);
        } else {
            column(out, node, scope, spelling.selecting());
        }
    }

    /** A stored column, inside a spelling's template if there is one. */
    private void column(SqlBuffer out, SqlExpression node, Scope scope, String template) {
        if (node instanceof SqlExpression.Via via) {
            column(out, via.inner(), queries.follow(scope, via), template);
            return;
        }
        var col = (SqlExpression.Col) node;
        scope.require(col.table(), col);
        if (template.isEmpty()) {
            queries.column(out, scope, col.column());
        } else {
            Spelling.expand(out, template, () -> queries.column(out, scope, col.column()));
        }
    }

    /** The same equality in the stored spelling, where it is the same, so that it can use the column's index. */
    private SqlExpression.Call asStored(SqlExpression.Call call) {
        var spelling = call.op() == Op.EQ || call.op() == Op.IN_LIST
                ? Spellings.of(dialect, call.argument(0).storedColumn())
                : null;
        if (spelling == null || !spelling.isOneToOne()) {
            return call;
        }
        var form = requireNonNull(call.argument(0).storedColumn()).nativeForm();
        Predicate<SqlExpression> alike = node -> {
            var column = (node instanceof SqlExpression.Outer outer ? outer.inner() : node).storedColumn();
            return column == null ? node instanceof SqlExpression.Param : Objects.equals(column.nativeForm(), form);
        };
        return call.arguments().stream().allMatch(alike) ? call.map(node -> unspelled(node, spelling)) : call;
    }

    private static SqlExpression unspelled(SqlExpression node, Spelling spelling) {
        return switch (node) {
            case SqlExpression.Param param -> spelling.spell(param);
            case SqlExpression.Col col ->
                new SqlExpression.Col(col.table(), col.column().withNativeForm(null));
            case SqlExpression.Via via -> new SqlExpression.Via(via.hop(), unspelled(via.inner(), spelling));
            case SqlExpression.Outer outer -> new SqlExpression.Outer(unspelled(outer.inner(), spelling));
            default -> node;
        };
    }

    private void call(SqlBuffer out, SqlExpression.Call call, Scope scope) {
        if (call.op().isAggregate()) {
            Aggregates.check(call);
        }
        if (hasTupleOperand(call)) {
            write(out, Tuples.expand(call), scope);
            return;
        }
        if (call.op() != Op.IS_NULL && call.op() != Op.IS_NOT_NULL && call.op() != Op.COUNT && call.op() != Op.STORE) {
            TextCipher.requirePlain(call.arguments());
        }
        switch (call.op()) {
            case AND, OR, ROW -> chain(out, call, scope);
            case LIST ->
                out.each(
                        Tuples.flatten(call.arguments()),
                        ", ",
                        node -> write(out, node, scope, dialect.needsCollation(List.of(node))));
            case ASCENDING, DESCENDING -> sort(out, call.argument(0), call.op() == Op.DESCENDING, scope);
            case NOT ->
                function(
                        out,
                        isPlainInequality(call.argument(0), scope)
                                ? new SqlExpression.Call(
                                        Op.NE, call.type(), call.argument(0).operands())
                                : call,
                        scope,
                        () -> {});
            case POLICY -> queries.policy(out, call, scope);
            case IN_LIST -> inList(out, call, scope);
            case IN_QUERY -> inQuery(out, call, scope);
            case NOW -> {
                now = now == null ? clock.get() : now;
                write(out, SqlExpression.literal(SqlType.INSTANT, now), scope);
            }
            case OVER -> function(out, (SqlExpression.Call) call.argument(0), scope, () -> window(out, call, scope));
            case FRAGMENT, AGGREGATE_FRAGMENT -> fragment(out, call, scope);
            case SEARCH, SEARCH_RANK -> search(out, call, scope);
            case IS_ROLLED_UP ->
                throw new ConfigurationException(
                        "isRolledUp asks of %s, which is not a group of a rollup. Select or group by it, and call rollup()."
                                .formatted(call.describe()));
            default -> function(out, call, scope, () -> {});
        }
    }

    /** The others take a tuple as SQL does: as a row, or as some items of a list. */
    private static boolean hasTupleOperand(SqlExpression.Call call) {
        return switch (call.op()) {
            case AND, OR, ROW, LIST, IN_QUERY, LT, GT -> false;
            default -> !call.arguments().isEmpty() && Tuples.isTuple(call.argument(0));
        };
    }

    private void function(SqlBuffer out, SqlExpression.Call call, Scope scope, Runnable window) {
        for (var argument : call.op() == Op.LT || call.op() == Op.GT ? List.<SqlExpression>of() : call.arguments()) {
            if (Tuples.isTuple(argument)) {
                throw Tuples.unsupported(argument);
            }
        }
        if (call.op() == Op.JOINED_DISTINCT) {
            queries.nameIfBound(call.argument(0), scope);
        }
        boolean collated = call.op().compares()
                && dialect.needsCollation(call.op() == Op.COMPARABLE ? List.of(call) : call.arguments());
        expand(
                out,
                queries.isSorting
                        ? dialect.templates().of(call)
                        : dialect.templates().strictly(call),
                index -> {
                    if (index == WINDOW) {
                        window.run();
                    } else {
                        write(out, call.argument(index), scope, collated);
                    }
                });
    }
    /** Whether it equates a column with an outer one, and neither can be NULL. A planner knows how many rows differ only if it sees the operator. */
    private boolean isPlainInequality(SqlExpression test, Scope scope) {
        return test.is(Op.EQ)
                && test.operands().getLast() instanceof SqlExpression.Outer(var other)
                && test.operands().getFirst() instanceof SqlExpression.Col own
                && own.type().kind() != SqlType.Kind.JSON
                && !(own.mayBeNull() || other.mayBeNull() || scope.optional || queries.outer(scope, other).optional);
    }

    private void chain(SqlBuffer out, SqlExpression.Call call, Scope scope) {
        var arguments = call.arguments();
        if (call.op() != Op.ROW && arguments.size() > 100) {
            // SQLite nests a long chain, and refuses an expression that is a thousand deep.
            int half = arguments.size() / 2;
            var first = new SqlExpression.Call(call.op(), call.type(), arguments.subList(0, half));
            var second = new SqlExpression.Call(call.op(), call.type(), arguments.subList(half, arguments.size()));
            write(out, SqlExpression.test(call.op(), first, second), scope);
            return;
        }
        out.append("(").append(!arguments.isEmpty() ? "" : call.op() == Op.AND ? "1 = 1" : "1 = 0");
        out.each(arguments, call.op().template(), node -> write(out, node, scope));
        out.append(")");
    }

    private void inList(SqlBuffer out, SqlExpression.Call call, Scope scope) {
        var value = call.argument(0);
        var items = call.arguments().stream()
                .skip(1)
                .map(SqlExpression.Param.class::cast)
                .toList();
        if (dialect.lacksIn(value.type())) {
            write(
                    out,
                    new SqlExpression.Call(
                            Op.OR,
                            call.type(),
                            items.stream()
                                    .map(item -> SqlExpression.test(Op.EQ, value, item))
                                    .toList()),
                    scope);
            return;
        }
        write(out, value, scope, dialect.needsCollation(call.arguments()));
        if (items.size() <= MAX_SEPARATE_VALUES || !dialect.templates().inOneValue(out, items)) {
            out.append(" IN (").bindAll(items);
            out.append(")");
        }
    }

    private void inQuery(SqlBuffer out, SqlExpression.Call call, Scope scope) {
        var select = ((SqlExpression.Sub) call.argument(1)).select();
        if (Tuples.needsNullSafety(Tuples.parts(call.argument(0)), select.columns())) {
            var table = Source.Derived.of(select);
            var same = SqlExpression.test(Op.EQ, Tuples.of(table.columns()), new SqlExpression.Outer(call.argument(0)));
            write(
                    out,
                    SqlExpression.test(
                            Op.EXISTS,
                            new SqlExpression.Sub(
                                    Select.from(table, table.columns()).and(same))),
                    scope);
            return;
        }
        // MySQL takes no LIMIT directly inside IN.
        if (select.isSliced() || !comparable(select.columns()).equals(select.columns())) {
            var table = Source.Derived.of(select);
            select = Select.from(table, comparable(table.columns()));
        }
        var values = comparable(Tuples.parts(call.argument(0)));
        write(out, values.size() == 1 ? values.getFirst() : Tuples.of(values), scope);
        boolean own = call.arguments().size() > 2;
        queries.select(out.append(" IN ("), select, own ? scope.outer : scope, false);
        out.append(")");
    }

    private List<SqlExpression> comparable(List<SqlExpression> nodes) {
        return nodes.stream().map(queries::comparable).toList();
    }

    private void sort(SqlBuffer out, SqlExpression node, boolean descending, Scope scope) {
        expand(
                out,
                dialect.sort(descending, node.mayBeNull()),
                _ -> write(out, node, scope, dialect.needsCollation(List.of(node))));
    }

    private void window(SqlBuffer out, SqlExpression.Call call, Scope scope) {
        var frame = call.constant(3, String.class);
        var sorts = new ArrayList<>(call.argument(2).operands());
        // Where a row's own place counts, ties would give each database another answer.
        if (!frame.isEmpty()
                || Stream.of(Op.ROW_NUMBER, Op.NTILE, Op.LAG, Op.LEAD).anyMatch(call.argument(0)::is)) {
            var direction = sorts.isEmpty() ? Op.ASCENDING : ((SqlExpression.Call) sorts.getLast()).op();
            var sorted =
                    sorts.stream().flatMap(sort -> sort.operands().stream()).toList();
            scope.identity.get().stream()
                    .filter(node -> !sorted.contains(node))
                    .forEach(node -> sorts.add(SqlExpression.test(direction, node)));
        }
        write(
                out.append(call.argument(1).operands().isEmpty() ? " OVER (" : " OVER (PARTITION BY "),
                call.argument(1),
                scope);
        out.append(sorts.isEmpty() ? "" : " ORDER BY ").each(sorts, ", ", sort -> write(out, sort, scope));
        out.append(frame).append(")");
    }
    /** MySQL can search only a table that is in the query, so a related row that is not joined gets a subquery. */
    private void search(SqlBuffer out, SqlExpression.Call call, Scope scope) {
        if (scope.reachedBy == null) {
            var spelled = dialect.fullText().search(call);
            expand(
                    out,
                    spelled.template(),
                    index -> write(out, spelled.arguments().get(index), scope));
            return;
        }
        var key = call.argument(2);
        var row = Select.from(scope.table, List.of(call))
                .and(SqlExpression.test(Op.EQ, key, new SqlExpression.Outer(key)));
        write(
                out,
                call.op() == Op.SEARCH
                        ? SqlExpression.test(Op.EXISTS, new SqlExpression.Sub(row.and(call)))
                        : new SqlExpression.Sub(row),
                scope);
    }

    private void fragment(SqlBuffer out, SqlExpression.Call call, Scope scope) {
        out.append("(").hasFragment = true;
        for (var part : call.constant(0, SqlTemplate.class)
                .parts(dialect.engine(), call.arguments().size() - 1)) {
            if (part instanceof Integer hole) {
                write(out, call.argument(hole + 1), scope);
            } else {
                queries.checkFragment((String) part);
                out.append((String) part);
            }
        }
        out.append(")");
    }

    /** Our own templates have braces only for their holes. */
    static void expand(SqlBuffer out, String template, IntConsumer argument) {
        int from = 0;
        for (int at = template.indexOf('{'); at >= 0; at = template.indexOf('{', from)) {
            out.append(template, from, at);
            from = template.indexOf('}', at) + 1;
            argument.accept(template.charAt(at + 1) == 'w' ? WINDOW : Integer.parseInt(template, at + 1, from - 1, 10));
        }
        out.append(template, from, template.length());
    }
}
