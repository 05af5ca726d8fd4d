package dev.reinhardt.db;

import dev.reinhardt.db.internal.Node;

/** A new value for a field, for {@link QuerySet#update}. Immutable. */
public final class Assignment<M> {
    final FieldInfo<M, ?> field;
    final Node value;

    Assignment(FieldInfo<M, ?> field, Node value) {
        this.field = field;
        this.value = value;
    }
}
