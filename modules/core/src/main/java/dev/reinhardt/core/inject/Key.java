package dev.reinhardt.core.inject;

import dev.reinhardt.core.internal.Conversions;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * Names a binding: a type, and perhaps a qualifier. For a generic type, subclass it: {@code new Key<List<String>>() {}}.
 */
public class Key<T> {
    private final Type type;
    private final String qualifier;

    protected Key() {
        this.type = ((ParameterizedType) getClass().getGenericSuperclass()).getActualTypeArguments()[0];
        this.qualifier = "";
    }

    private Key(Type type, String qualifier) {
        this.type = type;
        this.qualifier = qualifier;
    }

    public static <T> Key<T> of(Class<T> type) {
        return new Key<>(Conversions.box(type), "");
    }

    /** The binding marked {@code @Named(name)}. */
    public final Key<T> named(String name) {
        return new Key<>(type, "@Named(\"" + name + "\") ");
    }

    /** The binding marked with a qualifier annotation. */
    public final Key<T> qualified(Class<? extends Annotation> annotation) {
        return new Key<>(type, "@" + annotation.getName() + " ");
    }

    /** The type, with its type arguments. */
    public final Type type() {
        return type;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Key<?> key && type.equals(key.type) && qualifier.equals(key.qualifier);
    }

    @Override
    public final int hashCode() {
        return type.hashCode() * 31 + qualifier.hashCode();
    }

    @Override
    public final String toString() {
        return qualifier + type.getTypeName();
    }
}
