package dev.reinhardt.core.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A type as it was written: its class, its type arguments and the annotations on each. */
public record DeclaredType(Type generic, Class<?> raw, List<DeclaredType> arguments, List<Annotation> annotations) {
    public static DeclaredType of(Type type) {
        var arguments = type instanceof ParameterizedType parameterized
                ? Arrays.stream(parameterized.getActualTypeArguments())
                        .map(DeclaredType::of)
                        .toList()
                : List.<DeclaredType>of();
        return new DeclaredType(type, raw(type), arguments, List.of());
    }

    static DeclaredType of(AnnotatedType type) {
        var arguments = type instanceof AnnotatedParameterizedType parameterized
                ? Arrays.stream(parameterized.getAnnotatedActualTypeArguments())
                        .map(DeclaredType::of)
                        .toList()
                : List.<DeclaredType>of();
        return new DeclaredType(type.getType(), raw(type.getType()), arguments, List.of(type.getAnnotations()));
    }

    public boolean isNullable() {
        return annotations.stream()
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("Nullable"));
    }

    public boolean isOptional() {
        return raw == Optional.class;
    }

    public boolean isCollection() {
        return raw == List.class || raw == Set.class || raw == Collection.class || raw == Iterable.class;
    }

    public boolean isMap() {
        return raw == Map.class;
    }

    /** A record that is written as its fields, and not as one text such as {@code 10MB}. */
    public boolean isObject() {
        return raw.isRecord() && Conversions.find(raw).isEmpty();
    }

    /** What an optional or a collection holds, or the values of a map. */
    public DeclaredType element() {
        return arguments.isEmpty() ? of(Object.class) : arguments.getLast();
    }

    /** This type of a component, with its record's type arguments in place of their variables. */
    public DeclaredType within(DeclaredType owner) {
        int index = generic instanceof java.lang.reflect.TypeVariable<?> variable
                ? List.of(owner.raw.getTypeParameters()).indexOf(variable)
                : -1;
        return index >= 0 && index < owner.arguments.size()
                ? owner.arguments.get(index)
                : new DeclaredType(
                        generic,
                        raw,
                        arguments.stream()
                                .map(argument -> argument.within(owner))
                                .toList(),
                        annotations);
    }

    /** The items as an unmodifiable list or set, whichever this type is. */
    public Collection<@Nullable Object> collect(List<@Nullable Object> items) {
        return raw == Set.class
                ? Collections.unmodifiableSet(new LinkedHashSet<>(items))
                : Collections.unmodifiableList(items);
    }

    private static Class<?> raw(Type type) {
        return switch (type) {
            case Class<?> plain -> plain;
            case ParameterizedType parameterized -> (Class<?>) parameterized.getRawType();
            case java.lang.reflect.WildcardType wildcard -> raw(wildcard.getUpperBounds()[0]);
            default -> Object.class;
        };
    }
}
