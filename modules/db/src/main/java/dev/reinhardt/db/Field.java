package dev.reinhardt.db;

import dev.reinhardt.db.schema.Column;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A component of a model that has a column. The processor writes a constant for each. */
public sealed interface Field<M, T> permits ValueField, OrderedField, TextField, NumberField, TimeField, RefField {
    /** The component's name. */
    default String name() {
        return FieldInfo.of(this).name();
    }

    default Column column() {
        return FieldInfo.of(this).column();
    }

    default ModelType<M> model() {
        return FieldInfo.of(this).model();
    }

    /** The class of its values; for a reference, that of the key. */
    default Class<T> type() {
        return FieldInfo.of(this).type();
    }

    /** The same constant, as an expression. */
    Expr<M, T> expr();

    /** Its value in a row; for a reference, the key. */
    default @Nullable T get(M row) {
        return FieldInfo.of(this).get(row);
    }

    /** The value of its {@code @Default}. */
    default Optional<T> defaultValue() {
        return FieldInfo.of(this).defaultValue();
    }

    /**
     * Sets it to a value in an update.
     *
     * @throws ValidationException if the column cannot hold the value
     */
    default Assignment<M> set(T value) {
        return FieldInfo.of(this).assign(value);
    }

    /** Sets it to what the database works out from the row, atomically. */
    default Assignment<M> set(Expr<M, T> value) {
        return new Assignment<>(FieldInfo.of(this), value.node());
    }

    default Assignment<M> setNull() {
        return FieldInfo.of(this).assign(null);
    }
}
