package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Grouping;
import dev.reinhardt.db.internal.sql.Recursion;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Source;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.query.QueryTable;
import dev.reinhardt.db.query.ResultPage;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chosen values of rows. If any is an aggregate, the rows are grouped by the others. A NULL arrives as null. Lazy and
 * immutable, as a {@link QuerySet} is.
 */
public final class Projection<M, R> extends BaseQuery<M> {
    private final List<Expr<M, ?>> values;
    private final Function<List<@Nullable Object>, R> combine;

    /** After a union or the like, the column of the combined table for each value of the first query. */
    private final Map<SqlExpression, SqlExpression> moved;

    Projection(
            Database db,
            String subject,
            Select select,
            List<Expr<M, ?>> values,
            Function<List<@Nullable Object>, R> combine) {
        this(db, subject, select, values, combine, Map.of());
    }

    private Projection(
            Database db,
            String subject,
            Select select,
            List<Expr<M, ?>> values,
            Function<List<@Nullable Object>, R> combine,
            Map<SqlExpression, SqlExpression> moved) {
        super(db, subject, select);
        this.moved = moved;
        this.values = values;
        this.combine = combine;
    }

    /** Each different result once. */
    public Projection<M, R> distinct() {
        return with(unsliced("distinct").withDistinct());
    }

    /** The groups that meet a condition on aggregates or windows. */
    public Projection<M, R> having(Condition<M> condition) {
        var test = resolve(condition.node);
        boolean ofGroups = test.isAggregate()
                || (select.isGrouped() && (test.hasWindow() || select.having().hasWindow()));
        return with(
                ofGroups
                        ? unsliced("having").andHaving(test)
                        : unsliced("having").and(test));
    }

    /** Groups by these too, without selecting them. */
    @SafeVarargs
    public final Projection<M, R> groupBy(Expr<M, ?>... groups) {
        var nodes = Stream.of(groups).map(group -> resolve(group.node())).toList();
        if (nodes.stream().anyMatch(node -> node.isAggregate() || node.hasWindow())) {
            throw new ConfigurationException(
                    "An aggregate or a window cannot be a group. Select it, and group the results of asTable().");
        }
        return with(unsliced("groupBy").groupedBy(nodes));
    }

    /**
     * Adds the totals of the groups: without the last of what they are grouped by, then without the last two, and so on to the grand
     * total. A total has NULL there, and follows its rows. {@link Expr#isRolledUp} tells it from a real NULL.
     */
    public Projection<M, R> rollup() {
        values.stream().map(Expr::node).filter(Tuples::isTuple).findFirst().ifPresent(tuple -> {
            throw Tuples.unsupported(tuple);
        });
        var totals = Grouping.rollup(unsliced("rollup"));
        return combined(
                totals,
                Lists.concat(nodes(), Grouping.levelValues(select)),
                Lists.concat(totals.columns(), totals.identity()));
    }

    /** The results of both, each different one once. Sort them by the values of this one. */
    public Projection<M, R> union(Projection<?, R> other) {
        return combined(Source.Combination.UNION, other);
    }

    /** The results of both, with their repeats. */
    public Projection<M, R> unionAll(Projection<?, R> other) {
        return combined(Source.Combination.UNION_ALL, other);
    }

    /** Each different result that both have. */
    public Projection<M, R> intersect(Projection<?, R> other) {
        return combined(Source.Combination.INTERSECT, other);
    }

    /** Each different result that the other does not have. */
    public Projection<M, R> except(Projection<?, R> other) {
        return combined(Source.Combination.EXCEPT, other);
    }

    /** Its results as a table, which another query can filter, group or join. */
    public QueryTable<M> asTable() {
        var table = Source.Derived.of(select.nested());
        return new QueryTable<>(db, table, nodes(), table.columns());
    }

    /**
     * These results, then what the step makes of them, then what it makes of those, and so on: each different result once.
     *
     * @param rounds the most times that the step runs, up to 10,000, which is what ends a circle
     * @param step is given the results of the round before as a table, and joins it
     */
    public Projection<M, R> recursive(int rounds, Function<QueryTable<M>, Projection<?, R>> step) {
        if (rounds < 0 || rounds > Recursion.MAX_DEPTH) {
            throw new ConfigurationException(
                    "A recursion can have from 0 to %d rounds, not %d.".formatted(Recursion.MAX_DEPTH, rounds));
        }
        var table = Recursion.start(select.nested());
        var next = step.apply(new QueryTable<>(db, table.itself(), nodes(), table.columns()));
        requireSameValues(next);
        return combined(Recursion.of(table, next.select.nested(), rounds));
    }

    @SafeVarargs
    public final Projection<M, R> orderBy(Order<M>... order) {
        return with(unsliced("orderBy")
                .withOrder(Stream.of(order)
                        .map(item -> new Select.Sort(resolve(item.sort.node()), item.sort.descending()))
                        .toList()));
    }

    public Projection<M, R> limit(long count) {
        return with(select.limited(count));
    }

    public Projection<M, R> offset(long count) {
        return with(select.skipping(count));
    }

    public List<R> list() {
        return db.executor().shared(results(), this::cells).stream()
                .map(this::result)
                .toList();
    }

    /** The results as they arrive. The stream holds a connection: close it, or read it to its end. */
    public Stream<R> stream() {
        return db.executor().stream(results(), row -> result(cells(row)));
    }

    /** The first result; nothing if there is none, or it is null. */
    public Optional<R> first() {
        return atMostOne(limit(1).list());
    }

    /** The only result, as of aggregates over all rows. None is a {@link NotFoundException}. */
    public R get() {
        return atMostOne(limit(2).list()).orElseThrow(this::notFound);
    }

    public long count() {
        return count(select.nested());
    }

    /** Whether there is any result. */
    public boolean exists() {
        return exists(select.nested());
    }

    /** One page of the results, counted from 1, with the count of them all. See {@link QuerySet#page}. */
    public ResultPage<R> page(long number, int size) {
        return ResultPage.read(
                number,
                size,
                this::count,
                skipped -> offset(skipped).limit(size).list());
    }

    /** The first result of a projection of one value, as a subquery in another query. */
    @SuppressWarnings("unchecked") // With one value, the result is that value.
    public <O> Expr<O, R> scalar() {
        if (Tuples.isTuple(values.getFirst().node())) {
            throw Tuples.unsupported(values.getFirst().node());
        }
        return new Expr<>(
                limit(1).subquery(), (Converter<R, ?>) values.getFirst().converter());
    }

    public String sql() {
        return db.executor().writer().select(select.fullyOrdered()).text();
    }

    public String explain() {
        return explain(select.fullyOrdered());
    }

    @Override
    public String toString() {
        return sql();
    }

    SqlExpression subquery() {
        if (values.size() != 1) {
            throw new ConfigurationException(
                    "A subquery must select one value, and this one selects " + values.size() + ".");
        }
        return new SqlExpression.Sub(select.nested());
    }

    private Projection<M, R> with(Select changed) {
        return new Projection<>(db, subject, changed, values, combine, moved);
    }

    private Sql results() {
        var sql = statement(select.fullyOrdered());
        return select.isGrouped() && select.hasBoundRange() ? sql.asReport() : sql;
    }

    private List<SqlExpression> nodes() {
        return Tuples.flatten(values.stream().map(Expr::node).toList());
    }

    private SqlExpression resolve(SqlExpression node) {
        if (moved.isEmpty()) {
            return node;
        }
        var resolved = (Tuples.isTuple(node) ? Tuples.of(Tuples.parts(node)) : node).replace(moved::get);
        if (resolved.isAggregate()) {
            throw new ConfigurationException(
                    "After a union, a rollup or a recursion, only the aggregates that are selected can be used. Select it too, or call having before.");
        }
        return resolved;
    }

    private Projection<M, R> combined(Source.Combination how, Projection<?, R> other) {
        requireSameValues(other);
        var table = Source.Derived.of(how, List.of(select.nested(), other.select.nested()));
        return combined(Select.from(table, table.columns()));
    }

    private Projection<M, R> combined(Select changed) {
        return combined(changed, nodes(), changed.columns());
    }

    private Projection<M, R> combined(Select changed, List<SqlExpression> known, List<SqlExpression> columns) {
        if (select.lock() != Select.Locking.NONE) {
            throw new ConfigurationException(
                    "forUpdate cannot lock the rows of a union or a recursion. Select their keys, and lock the rows that are in them.");
        }
        var found = new HashMap<SqlExpression, SqlExpression>();
        IntStream.range(0, known.size()).forEach(i -> found.putIfAbsent(known.get(i), columns.get(i)));
        return new Projection<>(db, subject, changed, values, combine, found);
    }

    private void requireSameValues(Projection<?, R> other) {
        Function<Projection<?, R>, List<String>> types = query -> query.values.stream()
                .map(value -> Conversions.box(value.javaType()).getSimpleName())
                .toList();
        if (!types.apply(this).equals(types.apply(other))) {
            throw new ConfigurationException(
                    "Both queries must select values of the same types, but one has %s and the other %s."
                            .formatted(types.apply(this), types.apply(other)));
        }
    }

    private @Nullable Object[] cells(ResultSet row) throws SQLException {
        var cells = new @Nullable Object[values.size()];
        int at = 0;
        for (int i = 0; i < cells.length; i++) {
            var value = values.get(i);
            int width = Tuples.parts(value.node()).size();
            var column = Tuples.isTuple(value.node())
                    ? Tuples.of(select.columns().subList(at, at + width))
                    : select.columns().get(at);
            cells[i] = db.dialect().read(row, at + 1, column);
            at += width;
        }
        return cells;
    }

    private R result(@Nullable Object[] cells) {
        var read = new ArrayList<@Nullable Object>(cells.length);
        for (int i = 0; i < cells.length; i++) {
            read.add(values.get(i).decode(cells[i]));
        }
        return combine.apply(read);
    }
}
