package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.Omitted;
import dev.reinhardt.db.internal.oversight.Removal;
import dev.reinhardt.db.internal.oversight.Restoration;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Recursion;
import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.internal.write.CopiedRows;
import dev.reinhardt.db.internal.write.Inserts;
import dev.reinhardt.db.internal.write.Upserts;
import dev.reinhardt.db.internal.write.Writes;
import dev.reinhardt.db.policy.SoftDelete;
import dev.reinhardt.db.query.Copied;
import dev.reinhardt.db.query.Join;
import dev.reinhardt.db.query.ResultPage;
import dev.reinhardt.db.query.Search;
import dev.reinhardt.db.query.SearchIndex;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of a model. Lazy and immutable: a method that returns a query set runs nothing, and each result runs the query
 * again. The key breaks every tie in the order, so pages never overlap.
 */
public final class QuerySet<M> extends Selecting<M> {
    private final ModelType<M> model;
    private final List<Load<M>> loads;
    private final List<FieldInfo<M, ?>> omitted;
    private final boolean ordered;

    QuerySet(Database db, ModelType<M> model) {
        this(db, model, Select.from(model.source(), List.of(model.keyInfo().node())), List.of(), List.of(), true);
    }

    private QuerySet(
            Database db,
            ModelType<M> model,
            Select select,
            List<Load<M>> loads,
            List<FieldInfo<M, ?>> omitted,
            boolean ordered) {
        super(db, model.name(), select);
        this.model = model;
        this.omitted = omitted;
        this.loads = loads;
        this.ordered = ordered;
    }

    public ModelType<M> model() {
        return model;
    }

    public Database db() {
        return db;
    }

    /** The rows that meet all the conditions. */
    @SafeVarargs
    public final QuerySet<M> filter(Condition<M>... conditions) {
        return with(filtered(List.of(conditions)));
    }

    /** Exactly the rows that {@link #filter} would leave out, those with NULL included. */
    @SafeVarargs
    public final QuerySet<M> exclude(Condition<M>... conditions) {
        return filter((conditions.length == 1 ? conditions[0] : Condition.all(List.of(conditions))).not());
    }

    /** Replaces the order. Without one, rows come in their model's {@linkplain Model#orderBy default order}, or that of their keys. */
    @SafeVarargs
    public final QuerySet<M> orderBy(Order<M>... order) {
        return orderBy(List.of(order));
    }

    public QuerySet<M> orderBy(List<Order<M>> order) {
        return new QuerySet<>(
                db,
                model,
                unsliced("orderBy")
                        .withOrder(order.stream().map(item -> item.sort).toList()),
                loads,
                omitted,
                true);
    }

    /** Lets the database give the rows in any order, which can save a sort. */
    public QuerySet<M> unordered() {
        return new QuerySet<>(db, model, unsliced("unordered").withOrder(List.of()), loads, omitted, false);
    }

    /** Takes in the rows that were {@linkplain SoftDelete deleted softly}. The relations that it follows still leave theirs out. */
    public QuerySet<M> withDeleted() {
        model.safeguards().requireSoftDelete();
        return anyMark();
    }

    /** Takes the rows that were deleted softly, in place of the live ones. */
    public QuerySet<M> onlyDeleted() {
        model.safeguards().requireSoftDelete();
        return guardedBy(select.source().guard().in(RowGuard.Bin.DELETED));
    }

    public QuerySet<M> limit(long count) {
        return with(select.limited(count));
    }

    public QuerySet<M> offset(long count) {
        return with(select.skipping(count));
    }

    /** Loads relations too: to-one by a join, and to-many by one more query each. */
    @SafeVarargs
    public final QuerySet<M> with(Load<M>... relations) {
        return with(List.of(relations));
    }

    public QuerySet<M> with(List<Load<M>> relations) {
        return new QuerySet<>(db, model, select, Lists.concat(loads, relations), omitted, ordered);
    }

    /**
     * Leaves large columns unread. In the rows a text is {@code "(not loaded)"}, and bytes, a list or a map are empty. Saving such a
     * row keeps what the column holds.
     */
    @SafeVarargs
    public final QuerySet<M> without(Field<M, ?>... fields) {
        for (var field : fields) {
            if (Omitted.of(field.type()).isEmpty()
                    || field.column().isKey()
                    || field instanceof RefField
                    || FieldInfo.of(field).parent() != null) {
                throw new ConfigurationException(
                        "without takes texts, bytes, lists and maps that are neither keys nor embedded, and %s is none. Use select with a record that lacks it."
                                .formatted(field));
            }
        }
        return new QuerySet<>(db, model, select, loads, Lists.concat(omitted, infos(List.of(fields))), ordered);
    }

    /** Pairs each row with those of another query. As in SQL, a row comes once for each partner. */
    public QuerySet<M> join(Join<M, ?> join) {
        return with(joined(join));
    }

    /** The rows that have the words in the model's {@link SearchIndex}, the best first. A blank text changes nothing. */
    public QuerySet<M> search(String text) {
        var search = Search.of(model, text);
        return text.isBlank()
                ? this
                : filter(search.matches()).orderBy(search.rank().desc());
    }

    /** Applies a named change, such as a filter with an order, without breaking the chain of calls. */
    public QuerySet<M> apply(UnaryOperator<QuerySet<M>> change) {
        return change.apply(this);
    }

    /** The rows that are in this or in the other, each once, in the usual order. */
    public QuerySet<M> union(QuerySet<M> other) {
        return (select.source().guard().bin() == other.select.source().guard().bin() ? this : anyMark())
                .rowsWhere(SqlExpression.test(Op.OR, where(), other.where()));
    }

    /** The rows that are in both, in the usual order. */
    public QuerySet<M> intersect(QuerySet<M> other) {
        return rowsWhere(SqlExpression.test(Op.AND, where(), other.where()));
    }

    /** The rows that are not in the other, in the usual order. */
    public QuerySet<M> except(QuerySet<M> other) {
        return rowsWhere(SqlExpression.test(Op.AND, where(), SqlExpression.test(Op.NOT, other.where())));
    }

    /** The parents of these rows, their parents, and so on, in one query. In a circle, a row is its own ancestor. */
    public QuerySet<M> ancestors(RefField<M, M, ?> parent) {
        return rowsWhere(Recursion.ancestors(
                select.source(),
                where(),
                parent.node(),
                parent.targetKey().expr().node()));
    }

    /** The children of these rows, their children, and so on, in one query. In a circle, a row is its own descendant. */
    public QuerySet<M> descendants(RefField<M, M, ?> parent) {
        return rowsWhere(Recursion.descendants(
                select.source(),
                where(),
                parent.node(),
                parent.targetKey().expr().node()));
    }

    /** Locks the rows until the transaction ends, waiting for those that are locked. */
    public QuerySet<M> forUpdate() {
        return with(select.withLock(Select.Locking.WAIT));
    }

    /** Locks the rows until the transaction ends, leaving out those that are locked. */
    public QuerySet<M> forUpdateSkipLocked() {
        return with(select.withLock(Select.Locking.SKIP_LOCKED));
    }

    public List<M> list() {
        return run(sorted());
    }

    /** The rows as they arrive, in bounded memory. The stream holds a connection: close it, or read it to its end. */
    public Stream<M> stream() {
        var plan = plan();
        // Reading pages holds no connection while the relations borrow theirs. And SQLite's cursor would see the
        // transaction's own inserts.
        if (plan.runsMoreQueries() || (db.engine() == Engine.SQLITE && db.inTransaction())) {
            return new Slices<>(this).all();
        }
        return db.executor().stream(
                        statement(sorted().withColumns(plan.columns())),
                        row -> requireNonNull(plan.read(db.dialect(), row, 1)))
                .map(draft -> plan.finish(db, List.of(draft)).getFirst());
    }

    /** Streams the rows to the action, and closes the stream. */
    public void forEach(Consumer<? super M> action) {
        try (var rows = stream()) {
            rows.forEach(action);
        }
    }

    /** Up to {@code size} rows after a position that an earlier slice gave, or before it. With an empty one, from the start or the end. */
    @Internal
    public Slice<M> slice(List<@Nullable String> position, boolean backward, int size) {
        return new Slices<>(this).slice(position, backward, size);
    }

    public Optional<M> first() {
        return limit(1).list().stream().findFirst();
    }

    /** The only row, if there is one. More than one is a {@link DatabaseException}. */
    public Optional<M> find() {
        return atMostOne(run((select.isSliced() ? sorted() : select).limited(2)));
    }

    public Optional<M> find(Object key) {
        boolean plain = loads.isEmpty()
                && omitted.isEmpty()
                && select.where().equals(Select.ALWAYS)
                && select.isPlain()
                && select.lock() == Select.Locking.NONE
                && KeyLookup.suits(model);
        return plain
                        && keyIs(key).node instanceof SqlExpression.Call test
                        && test.op() == Op.EQ
                        && test.arguments().getLast() instanceof SqlExpression.Param value
                ? db.lookup(model).find(value)
                : filter(keyIs(key)).find();
    }

    /** The only row. None is a {@link NotFoundException}, which answers 404. */
    public M get() {
        return find().orElseThrow(this::notFound);
    }

    public M get(Object key) {
        return find(key).orElseThrow(this::notFound);
    }

    public long count() {
        return count(select.isSliced() ? select : select.withOrder(List.of()));
    }
    /**
     * One page of the rows, counted from 1, with the count of them all. An empty query set has one empty page.
     *
     * @throws dev.reinhardt.core.errors.ReinhardtException if there is no such page, which answers 400
     */
    public ResultPage<M> page(long number, int size) {
        return ResultPage.read(
                number,
                size,
                this::count,
                skipped -> offset(skipped).limit(size).list());
    }

    public boolean exists() {
        return exists(select.withOrder(List.of()));
    }

    /** A condition for another query: one of these rows has, in {@code inner}, the outer row's value of {@code outer}. */
    public <O, T> Condition<O> existsWhere(Expr<M, T> inner, Expr<O, T> outer) {
        return new Condition<>(SqlExpression.test(
                Op.EXISTS,
                new SqlExpression.Sub(unsliced("existsWhere")
                        .withOrder(List.of())
                        .and(SqlExpression.test(Op.EQ, inner.node(), new SqlExpression.Outer(outer.node()))))));
    }

    /** Each row together with a value that the database works out for it. */
    public <A, R> List<R> annotate(Expr<M, A> value, BiFunction<M, A, R> combine) {
        if (value.node().isAggregate()) {
            throw new ConfigurationException(
                    "annotate takes a value of each row. For an aggregate of related rows, use the relation's count or aggregate.");
        }
        var plan = plan();
        var values = new ArrayList<@Nullable A>();
        var sql = statement(sorted().withColumns(Lists.concat(List.of(value.node()), plan.columns())));
        var rows = plan.finish(db, db.executor().query(sql, row -> {
            values.add(value.decode(db.dialect().read(row, 1, value.node())));
            return requireNonNull(
                    plan.read(db.dialect(), row, Tuples.parts(value.node()).size() + 1));
        }));
        return IntStream.range(0, rows.size())
                .mapToObj(i -> combine.apply(rows.get(i), Selecting.<A>unchecked(values.get(i))))
                .toList();
    }

    /** Changes the rows in one statement, and gives their number. It sends no signals. */
    @SafeVarargs
    public final long update(Assignment<M>... assignments) {
        return update(List.of(assignments));
    }

    public long update(List<Assignment<M>> assignments) {
        return new Writes<>(db, model).update(assignments, where());
    }

    /** Deletes the rows, and gives their number. It sends no signals. A model with {@link SoftDelete} keeps them in its bin. */
    public long delete() {
        return new Removal<>(db, model).delete(where());
    }

    /** Brings back those of the rows that were deleted softly, with what each took along, and gives their number. */
    public long restore() {
        model.safeguards().requireSoftDelete();
        return new Restoration<>(db, model)
                .restore(
                        select.source().guard().bin() == RowGuard.Bin.LIVE
                                ? onlyDeleted().where()
                                : where());
    }

    /** Deletes the rows and all that cascades from them for good, whether or not their models delete softly, and gives their number. */
    public long purge() {
        return new Removal<>(db, model).purge(where());
    }

    /** Inserts the row, with its key if it has one, and returns it as it is stored. */
    public M create(M row) {
        return new Writes<>(db, model).create(row);
    }

    /** Inserts all the rows or none, a thousand to a statement, and returns them as they are stored. It sends no signals. */
    public List<M> createAll(Collection<M> rows) {
        return new Inserts<>(db, model).all(List.copyOf(rows));
    }

    /**
     * Inserts a row for each result of another query, all or none, and gives their number. The other fields get their defaults. It
     * sends no signals.
     */
    @SafeVarargs
    public final <S> long insertFrom(Selecting<S> rows, Copied<M, S>... values) {
        return new CopiedRows<>(db, model, rows, List.of(values)).insert();
    }

    /** Writes these fields of all the rows or none, in one batch, and returns the rows as they are stored. It sends no signals. */
    @SafeVarargs
    public final List<M> updateAll(Collection<M> rows, Field<M, ?>... fields) {
        return updateAll(rows, List.of(fields));
    }

    public List<M> updateAll(Collection<M> rows, List<Field<M, ?>> fields) {
        return new Writes<>(db, model).updateAll(List.copyOf(rows), infos(fields), where());
    }

    /** The row that has the candidate's values in these unique fields; if there is none, the candidate, inserted. Safe under a race. */
    @SafeVarargs
    public final Found<M> getOrCreate(M candidate, Field<M, ?>... unique) {
        return new Upserts<>(db, model, infos(List.of(unique))).getOrCreate(candidate);
    }

    /** Inserts the row, or overwrites the one that has its values in these unique fields. Safe under a race. */
    @SafeVarargs
    public final Found<M> upsert(M row, Field<M, ?>... unique) {
        return new Upserts<>(db, model, infos(List.of(unique))).upsert(row);
    }

    /** The statement that {@link #list} runs, with a {@code ?} for each value. */
    public String sql() {
        return db.executor()
                .writer()
                .select(sorted().withColumns(plan().columns()))
                .text();
    }

    /** The database's plan for it. */
    public String explain() {
        return explain(sorted().withColumns(plan().columns()));
    }

    @Override
    public String toString() {
        return sql();
    }

    @SuppressWarnings("unchecked") // checkKey has checked it.
    private Condition<M> keyIs(Object key) {
        return ((Expr<M, Object>) model.key().expr()).eq(model.checkKey(key));
    }

    private List<FieldInfo<M, ?>> infos(List<Field<M, ?>> fields) {
        return fields.stream()
                .<FieldInfo<M, ?>>flatMap(field -> FieldInfo.of(field).leaves().stream())
                .toList();
    }

    QuerySet<M> with(Select changed) {
        return new QuerySet<>(db, model, changed, loads, omitted, ordered);
    }

    QuerySet<M> guardedBy(RowGuard guard) {
        return with(select.withSource(model.source().guardedBy(guard)));
    }

    private QuerySet<M> anyMark() {
        return guardedBy(select.source().guard().in(RowGuard.Bin.ALL));
    }

    private Select sorted() {
        return ordered ? select.inRowOrder() : select;
    }

    /** The condition that the rows of its table meet, whatever it joins or limits. */
    SqlExpression where() {
        var marked = select.source().guard().marked();
        if (select.isPlain()) {
            return marked.equals(Select.ALWAYS)
                    ? select.where()
                    : SqlExpression.combine(Op.AND, marked, select.where());
        }
        var keys = select.isSliced() ? sorted() : select.withOrder(List.of());
        // A write that has waited for a row's lock tests only these again, and not the subquery.
        var own = Stream.of(marked, select.where(), select.windowed())
                .flatMap(SqlExpression::conjuncts)
                .filter(test -> !test.hasWindow()
                        && !test.contains(node ->
                                node instanceof SqlExpression.Via via && via.hop() instanceof SqlExpression.Joined));
        return new SqlExpression.Call(
                Op.AND,
                SqlType.BOOLEAN,
                Stream.concat(own, Stream.of(SqlExpression.among(model.keyInfo().node(), keys)))
                        .toList());
    }

    /** Other rows of the model, read with the same relations and lock. */
    private QuerySet<M> rowsWhere(SqlExpression condition) {
        return with(
                Select.from(select.source(), select.columns()).and(condition).withLock(select.lock()));
    }

    Loads<M> plan() {
        return loads.isEmpty() && omitted.isEmpty() ? model.plainLoads() : new Loads<>(model, loads, omitted);
    }

    private List<M> run(Select query) {
        var plan = plan();
        var sql = statement(query.withColumns(plan.columns()));
        var dialect = db.dialect();
        return plan.rows(db, db.executor().read(sql, row -> plan.raw(dialect, row, 1)));
    }
}
