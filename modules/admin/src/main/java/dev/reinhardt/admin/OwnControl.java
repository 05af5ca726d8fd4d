package dev.reinhardt.admin;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.forms.FormField;
import org.jspecify.annotations.Nullable;

/** A control for a field whose stored value is not what people type. */
interface OwnControl<M> {
    FormField control(Visit visit, String name, @Nullable M row);

    /** The value to store for what was posted, or a {@link ValidationException}. */
    Object read(Visit visit, String name, @Nullable M row);

    default void saved(Visit visit, M row) {}
}
