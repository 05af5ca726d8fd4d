package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import java.util.ArrayList;
import java.util.List;

/** A new value for a field, for {@link QuerySet#update}. Immutable. */
public final class Assignment<M> {
    @Internal
    public final FieldInfo<M, ?> field;

    @Internal
    public final SqlExpression value;

    /** The keys and indexes of the part of a JSON document that is set; empty for the whole column. */
    @Internal
    public final List<Object> path;

    Assignment(FieldInfo<M, ?> field, SqlExpression value) {
        this(field, value, List.of());
    }

    Assignment(FieldInfo<M, ?> field, SqlExpression value, List<Object> path) {
        if (value.isAggregate() || value.hasWindow()) {
            throw new ConfigurationException(
                    "%s cannot be set to an aggregate or a window. Compute that in a subquery, with scalar."
                            .formatted(field));
        }
        if (field.column().computedSql() != null) {
            throw new ConfigurationException(
                    "The database computes %s, so it cannot be set. Set what it is computed from.".formatted(field));
        }
        this.path = path;
        this.field = field;
        this.value = value;
    }

    /** One assignment for each leaf of its field. */
    @Internal
    public List<Assignment<M>> byLeaf() {
        if (field.group == null) {
            return List.of(this);
        }
        var cells = Tuples.parts(value);
        var parts = new ArrayList<Assignment<M>>();
        int at = 0;
        for (var leaf : field.leaves()) {
            var own = cells.subList(at, at + leaf.columns().size());
            parts.add(new Assignment<>(leaf, leaf.isTuple() ? Tuples.of(own) : own.getFirst()));
            at += own.size();
        }
        return parts;
    }
}
