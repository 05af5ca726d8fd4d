package dev.reinhardt.admin.internal.site;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.RefField;
import dev.reinhardt.forms.internal.Keys;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A reference that may lead only to rows whose {@code matching} field equals the row's own field {@code on}. */
public record Dependency<M, R, T>(RefField<M, R, ?> relation, Field<M, T> on, Field<R, T> matching) {
    /** For a value of {@code on} as a form holds it. */
    public Condition<R> offeredFor(String text) {
        return Keys.among(matching, List.of(text));
    }

    /** A pair that nobody has changed may stay as it is. */
    void check(AdminContext context, @Nullable M before, M row) {
        var chosen = relation.get(row);
        var value = on.get(row);
        if (chosen == null
                || (before != null && chosen.equals(relation.get(before)) && Objects.equals(value, on.get(before)))) {
            return;
        }
        if (value == null
                || !relation.target()
                        .objects(context.db())
                        .filter(
                                Keys.in(relation.targetKey(), List.of(chosen)),
                                matching.expr().eq(value))
                        .exists()) {
            throw new ValidationException(List.of(new FieldError(
                    relation.name(), "choice", "This does not go with {field}.", Map.of("field", Display.label(on)))));
        }
    }
}
