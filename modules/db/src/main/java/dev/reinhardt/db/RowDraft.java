package dev.reinhardt.db;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.internal.Node;
import dev.reinhardt.db.internal.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** A row on its way into the database: its components, and the values for its columns. */
final class RowDraft<M> {
    private final ModelType<M> model;
    private final @Nullable Object[] values;
    private final SequencedMap<FieldInfo<M, ?>, Node.Param> stored = new LinkedHashMap<>();

    RowDraft(ModelType<M> model, M row) {
        this.model = model;
        this.values = model.values(row);
    }

    @Nullable
    Object get(FieldInfo<M, ?> field) {
        return values[field.index()];
    }

    void set(FieldInfo<M, ?> field, @Nullable Object value) {
        values[field.index()] = value;
    }

    /** 0 for a new row, and for a model without versions. */
    long version() {
        var field = model.role(ModelType.Role.VERSION);
        return field != null && get(field) instanceof Number number ? number.longValue() : 0;
    }

    void nextVersion() {
        var field = model.role(ModelType.Role.VERSION);
        if (field != null) {
            set(field, Values.parse(field.column().type(), Long.toString(version() + 1)));
        }
    }

    /** Works out the columns of these fields, and throws a {@link ValidationException} with all that do not fit. */
    RowDraft<M> encode(List<FieldInfo<M, ?>> fields) {
        var errors = new ArrayList<FieldError>();
        fields.forEach(field -> stored.put(field, field.encode(get(field), errors)));
        if (!errors.isEmpty()) {
            throw new ValidationException(errors);
        }
        return this;
    }

    SequencedMap<FieldInfo<M, ?>, Node.Param> stored() {
        return stored;
    }

    /** The row as a query would read it now: times cut to microseconds, and decimals with their column's scale. */
    M row() {
        stored.forEach((field, param) -> {
            if (field.target() == null) {
                set(field, field.decode(param.value()));
            }
        });
        return model.create(values);
    }
}
