package dev.reinhardt.rest;

import dev.reinhardt.core.internal.DeclaredType;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.Load;
import dev.reinhardt.db.ManyField;
import dev.reinhardt.db.RefField;
import dev.reinhardt.http.Request;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** How one component of a serializer's record comes from a model, and goes back. */
sealed interface Mapping<M> {
    @Nullable
    Object read(M row, Request request);

    default List<Load<M>> loads() {
        return List.of();
    }

    /** A column, or a reference as its key. */
    record Plain<M, T>(Field<M, T> field) implements Mapping<M> {
        @Override
        public @Nullable Object read(M row, Request request) {
            return field.get(row);
        }
    }

    record Nested<M, R>(RefField<M, R, ?> field, Serializer<R, ?> inner) implements Mapping<M> {
        @Override
        public @Nullable Object read(M row, Request request) {
            var ref = field.refIn(row);
            return ref == null ? null : inner.write(ref.get(), request);
        }

        @Override
        public List<Load<M>> loads() {
            return List.of(field.with(inner.loads()));
        }
    }

    /** A to-many relation: as records, or with no inner serializer, as keys. */
    record Related<M, R>(ManyField<M, R> field, @Nullable Serializer<R, ?> inner, DeclaredType type)
            implements Mapping<M> {
        @Override
        public Object read(M row, Request request) {
            return type.collect(field.get(row).stream()
                    .<@Nullable Object>map(related ->
                            inner == null ? field.target().key().get(related) : inner.write(related, request))
                    .toList());
        }

        @Override
        public List<Load<M>> loads() {
            return List.of(field.with(inner == null ? List.of() : inner.loads()));
        }
    }

    record Computed<M>(BiFunction<M, Request, ? extends @Nullable Object> function, List<Load<M>> loads)
            implements Mapping<M> {
        @Override
        public @Nullable Object read(M row, Request request) {
            return function.apply(row, request);
        }
    }
}
