package dev.reinhardt.db;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.schema.SqlType;
import java.util.Collection;
import java.util.List;

/** A list of plain values in one column: an array on PostgreSQL, and JSON elsewhere. */
public final class ListField<M, E> extends ValueField<M, List<E>> {
    private final ListConverter<E> items;

    ListField(FieldInfo<M, List<E>> info, ListConverter<E> items) {
        super(info);
        this.items = items;
    }

    public Class<E> itemType() {
        return items.itemType();
    }

    /** Reads one item from a user's text, or throws a {@link ValidationException}. */
    public E parseItem(String text) {
        return items.parseItem(text);
    }

    public Condition<M> contains(E item) {
        return test(Op.LIST_HAS, value(List.of(item)));
    }

    /** It has each of these. With none, every row matches. */
    public Condition<M> containsAll(Collection<? extends E> wanted) {
        return Condition.all(each(wanted));
    }

    /** It has at least one of these. With none, no row matches. */
    public Condition<M> overlaps(Collection<? extends E> wanted) {
        return Condition.any(each(wanted));
    }

    /** The number of its items. */
    public NumberExpr<M, Integer> size() {
        return derived(Op.LIST_SIZE, SqlType.INTEGER);
    }

    private List<Condition<M>> each(Collection<? extends E> wanted) {
        return wanted.stream().distinct().map(this::contains).toList();
    }
}
