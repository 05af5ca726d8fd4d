package dev.reinhardt.db;

import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.SqlExpression;
import java.util.List;
import java.util.Map;

/** Which rows of a to-many relation to load, in what order, and with what. Immutable. */
public final class ManyLoad<M, R> implements Load<M> {
    final ManyField<M, R> field;
    private final SqlExpression where;
    private final List<Select.Sort> order;
    private final List<Load<R>> nested;

    /** Negative for none. */
    private final long limit;

    ManyLoad(ManyField<M, R> field, SqlExpression where, List<Select.Sort> order, List<Load<R>> nested, long limit) {
        this.field = field;
        this.where = where;
        this.order = order;
        this.nested = nested;
        this.limit = limit;
    }

    public ManyLoad<M, R> where(Condition<R> condition) {
        return new ManyLoad<>(field, SqlExpression.combine(Op.AND, where, condition.node), order, nested, limit);
    }

    @SafeVarargs
    public final ManyLoad<M, R> orderBy(Order<R>... order) {
        return new ManyLoad<>(
                field, where, List.of(order).stream().map(item -> item.sort).toList(), nested, limit);
    }

    @SafeVarargs
    public final ManyLoad<M, R> with(Load<R>... more) {
        return new ManyLoad<>(field, where, order, Lists.concat(nested, List.of(more)), limit);
    }
    /** Loads only the first so many rows of each parent, after the condition and in the order. It is still one query. */
    public ManyLoad<M, R> limit(long count) {
        return new ManyLoad<>(field, where, order, nested, Select.requireCount(count));
    }

    Map<Object, List<R>> run(Database db, List<Object> keys) {
        return field.path().load(db, keys, where, order, nested, limit);
    }
}
