package dev.reinhardt.core.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.reinhardt.core.Default;
import dev.reinhardt.core.errors.ConfigurationException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The components of a record class, read once. Settings, request bodies and validation all work from it. */
public final class RecordShape<R> {
    private static final ClassValue<RecordShape<?>> SHAPES = new ClassValue<>() {
        @Override
        protected RecordShape<?> computeValue(Class<?> type) {
            return new RecordShape<>(type);
        }
    };

    /**
     * One component.
     *
     * @param annotations those on the component and on its accessor
     */
    public record Member(
            String name,
            DeclaredType type,
            @Nullable String defaultText,
            List<Annotation> annotations,
            Method accessor) {
        public @Nullable Object read(Object record) {
            return call(accessor, record);
        }

        /** Its name in JSON, forms and errors. */
        public String wireName() {
            return annotation(JsonProperty.class)
                    .map(JsonProperty::value)
                    .filter(text -> !text.isEmpty())
                    .orElse(name);
        }

        public <A extends Annotation> Optional<A> annotation(Class<A> kind) {
            return annotations.stream().filter(kind::isInstance).map(kind::cast).findFirst();
        }
    }

    private final Class<R> type;
    private final List<Member> members;
    private final Constructor<R> constructor;

    private RecordShape(Class<R> type) {
        if (!type.isRecord()) {
            throw new ConfigurationException("%s is not a record. Declare it as one.".formatted(type.getName()));
        }
        var components = type.getRecordComponents();
        this.type = type;
        this.members = Arrays.stream(components).map(RecordShape::member).toList();
        try {
            this.constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
        constructor.setAccessible(true);
    }

    @SuppressWarnings("unchecked") // Each shape is stored under its own class.
    public static <R> RecordShape<R> of(Class<R> type) {
        return (RecordShape<R>) SHAPES.get(type);
    }

    public List<Member> members() {
        return members;
    }

    public Member member(String name) {
        return members.stream()
                .filter(member -> member.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Calls the canonical constructor, and throws what it throws. */
    public R create(@Nullable Object[] values) {
        return type.cast(requireNonNull(Reflection.call(() -> constructor.newInstance(values))));
    }
    /** Calls a method of a record that takes nothing, and throws what it throws. */
    public static @Nullable Object call(Method method, Object record) {
        return Reflection.call(() -> method.invoke(record));
    }

    /** As {@link #create}, for a record that is made once, at the start: see {@link GeneratedConstructor}. */
    public static Object createOnce(Class<?> type, @Nullable Object[] values) {
        return GeneratedConstructor.call(type, values);
    }

    private static Member member(RecordComponent component) {
        var accessor = component.getAccessor();
        accessor.setAccessible(true);
        var annotations = new LinkedHashSet<>(List.of(component.getAnnotations()));
        annotations.addAll(List.of(accessor.getAnnotations()));
        annotations.addAll(ofField(component));
        var declared = component.getAnnotation(Default.class);
        return new Member(
                component.getName(),
                DeclaredType.of(component.getAnnotatedType()),
                declared == null ? null : declared.value(),
                List.copyOf(annotations),
                accessor);
    }

    /** Java moves an annotation to the accessor only if the record does not write that itself. The field always has it. */
    private static List<Annotation> ofField(RecordComponent component) {
        try {
            return List.of(component
                    .getDeclaringRecord()
                    .getDeclaredField(component.getName())
                    .getAnnotations());
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException(e);
        }
    }
}
