package dev.reinhardt.validation.internal;

import dev.reinhardt.core.Provided;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.internal.DeclaredType;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.validation.rules.Normalize;
import dev.reinhardt.validation.rules.Rule;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Normalize} and {@link Rule} declarations of one record class. Immutable. */
public final class RecordRules {
    private static final ClassValue<RecordRules> BY_CLASS = new ClassValue<>() {
        @Override
        protected RecordRules computeValue(Class<?> type) {
            return new RecordRules(type);
        }
    };

    /** One rule across fields, which are named as in Java. */
    public record CrossField(Method method, List<String> fields, FieldError error) {
        public boolean holdsFor(Object record) {
            return Boolean.TRUE.equals(RecordShape.call(method, record));
        }
    }

    private final Map<String, List<UnaryOperator<Object>>> normalizers = new HashMap<>();
    private final List<CrossField> rules;

    private RecordRules(Class<?> type) {
        var members = type.isRecord() ? RecordShape.of(type).members() : List.<RecordShape.Member>of();
        for (var member : members) {
            var declared = member.annotation(Normalize.class).orElse(null);
            if (declared != null) {
                normalizers.put(
                        member.name(),
                        Stream.of(declared.value()).map(RecordRules::normalizer).toList());
            }
        }
        this.rules = Stream.of(type.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(Rule.class))
                .sorted(Comparator.comparing(Method::getName))
                .map(RecordRules::rule)
                .toList();
    }

    public static RecordRules of(Class<?> type) {
        return BY_CLASS.get(type);
    }

    @SuppressWarnings("unchecked") // The processor has checked that it takes the component's type.
    private static UnaryOperator<Object> normalizer(Class<?> type) {
        return (UnaryOperator<Object>) Constraints.create(type);
    }

    private static CrossField rule(Method method) {
        var declared = method.getAnnotation(Rule.class);
        method.setAccessible(true);
        return new CrossField(
                method,
                List.of(declared.fields()),
                new FieldError(declared.fields()[0], Names.snake(method.getName()), declared.message()));
    }

    public List<CrossField> rules() {
        return rules;
    }

    public boolean normalizes(String component) {
        return normalizers.containsKey(component);
    }

    /** The component's value in its one form. An {@code Optional} or {@code Provided} has what it holds normalized. */
    public @Nullable Object normalize(String component, @Nullable Object value) {
        var steps = normalizers.get(component);
        if (steps == null || value == null) {
            return value;
        }
        if (value instanceof Optional<?> optional) {
            return optional.map(held -> normalize(component, held));
        }
        if (value instanceof Provided<?> provided) {
            return provided.value()
                    .<Object>map(held -> Provided.<@Nullable Object>of(normalize(component, held)))
                    .orElse(provided);
        }
        var result = value;
        for (var step : steps) {
            result = step.apply(result);
        }
        return result;
    }

    /** As {@link #normalize}, after the normalizers of the records inside the value. */
    public @Nullable Object normalizeDeeply(String component, @Nullable Object value) {
        return normalize(component, NestedValues.normalize(value));
    }

    /** What is wrong with the records inside a value, by path. With {@code fromClient}, null is refused wherever the type does not allow it. */
    public static List<FieldError> brokenInside(DeclaredType type, @Nullable Object value, boolean fromClient) {
        return NestedValues.check(type, value, fromClient);
    }

    /** The errors of the rules that a record breaks, with the fields named as clients see them. */
    public List<FieldError> broken(Object record) {
        return rules.stream()
                .filter(rule -> !rule.holdsFor(record))
                .map(rule -> rule.error()
                        .at(RecordShape.of(record.getClass())
                                .member(rule.fields().getFirst())
                                .wireName()))
                .toList();
    }
}
