package dev.reinhardt.db;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.internal.write.Writes;
import dev.reinhardt.db.query.Copied;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.validation.Validator;
import dev.reinhardt.validation.Validators;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A component of a model that has a column, or several. The processor writes a constant for each. */
public sealed interface Field<M, T> extends ModelComponent<M>
        permits ValueField, OrderedField, TextField, NumberField, TimeField, RefField {
    /** The component's name. Inside an embedded record it is a path, such as {@code total.amount}. */
    @Override
    default String name() {
        return FieldInfo.of(this).name();
    }

    /** Its column. For a field that has several, one that only tells whether it is the key, and whether it can be null. */
    default Column column() {
        return FieldInfo.of(this).column();
    }

    /** All its columns: several for an embedded record, a composite key, or a reference to one. */
    default List<Column> columns() {
        return FieldInfo.of(this).columns();
    }

    /** The fields of {@link ModelType#fields} that it consists of. Unless it is an embedded record or a {@link OneOfField}, that is just itself. */
    default List<Field<M, ?>> parts() {
        var group = FieldInfo.of(this).group;
        return group == null
                ? List.of(this)
                : group.parts.stream()
                        .<Field<M, ?>>flatMap(part -> part.parts().stream())
                        .toList();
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

    /** What a write would find wrong with a value, without asking the database. */
    default List<FieldError> validate(@Nullable T value) {
        return FieldInfo.of(this).faults(value);
    }

    /** Passes a value that one of these rows has here. */
    default Validator<T> exists(QuerySet<M> rows) {
        return Validators.exists(value -> rows.filter(expr().eq(value)).exists());
    }

    /** Passes a value that none of these rows has here. The index still decides a race, and its {@link ConstraintException} has the same field error. */
    default Validator<T> unique(QuerySet<M> rows) {
        return Validators.unique(value -> rows.filter(expr().eq(value)).exists());
    }

    /** As {@link #unique(QuerySet)}, leaving out the row that is being edited. */
    default Validator<T> unique(QuerySet<M> rows, M edited) {
        return unique(rows.filter(
                new Condition<M>(Writes.equal(model().keyInfo(), model().key().get(edited))).not()));
    }

    /** A value as text that {@link #parse} reads back. */
    default String format(T value) {
        return FieldText.format(FieldInfo.of(this), value);
    }

    /** Reads a value from a user's text, or throws a {@link ValidationException}. */
    default T parse(String text) {
        return FieldText.parse(FieldInfo.of(this), text);
    }

    /** Sets it to a value in an update.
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
    /** Fills it from a value of another query, for {@link QuerySet#insertFrom}. */
    default <S> Copied<M, S> from(Expr<S, T> value) {
        return new Copied<>(this, value);
    }

    default Assignment<M> setNull() {
        return FieldInfo.of(this).assign(null);
    }
}
