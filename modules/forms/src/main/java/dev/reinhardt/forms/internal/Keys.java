package dev.reinhardt.forms.internal;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.internal.dialect.Spellings;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of rows, as forms and URLs carry them. */
public final class Keys {
    private Keys() {}

    public static <M> String text(ModelType<M> model, M row) {
        return requireNonNull(text(model.key(), row));
    }

    /** Null where the row has no value. */
    public static <M, T> @Nullable String text(Field<M, T> field, M row) {
        var value = field.get(row);
        return value == null ? null : field.format(value);
    }

    /** A text that is no value of the field matches nothing. */
    public static <M, T> Condition<M> among(Field<M, T> field, List<String> texts) {
        return field.expr()
                .in(texts.stream()
                        .flatMap(text -> {
                            try {
                                return Stream.of(field.parse(text))
                                        .filter(value -> field.validate(value).isEmpty()
                                                && field.columns().stream()
                                                        .allMatch(column -> Spellings.canHold(column, value)));
                            } catch (ValidationException e) {
                                return Stream.empty();
                            }
                        })
                        .toList());
    }

    /** The values must be of the field's type. */
    public static <M, T> Condition<M> in(Field<M, T> field, Collection<?> values) {
        return field.expr().in(values.stream().map(field.type()::cast).toList());
    }

    /** The rows of the query set, as a condition. */
    public static <M, K> Condition<M> within(Field<M, K> key, QuerySet<M> rows) {
        return key.expr().in(rows.unordered().select(key.expr()));
    }
}
