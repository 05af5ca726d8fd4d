package dev.reinhardt.validation.internal;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.internal.DeclaredType;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.core.internal.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Normalizes and checks the records inside a value, such as a JSON column's document, at any depth. Paths are those of a request's errors. */
final class NestedValues {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_ERRORS = 100;

    private final boolean fromClient;
    private final List<FieldError> errors = new ArrayList<>();

    private NestedValues(boolean fromClient) {
        this.fromClient = fromClient;
    }

    private static boolean isNested(@Nullable Object value) {
        return value instanceof Record || value instanceof Collection<?> || value instanceof Map<?, ?>;
    }

    /** The same object, unless a normalizer changes something in it. */
    static @Nullable Object normalize(@Nullable Object value) {
        return isNested(value) ? normalize(value, 0) : value;
    }

    /** With {@code fromClient}, null is refused wherever the type does not allow it, as it is in a request's body. */
    static List<FieldError> check(DeclaredType type, @Nullable Object value, boolean fromClient) {
        if (!isNested(value)) {
            return List.of();
        }
        var checker = new NestedValues(fromClient);
        checker.check(type, value, "", 0);
        return checker.errors;
    }

    private static @Nullable Object normalize(@Nullable Object value, int depth) {
        return switch (depth > MAX_DEPTH ? null : value) {
            case Record record -> normalizeRecord(record, depth);
            case Optional<?> optional -> optional.map(held -> normalize(held, depth + 1));
            case Collection<?> items -> {
                var changed = new ArrayList<@Nullable Object>();
                items.forEach(item -> changed.add(normalize(item, depth + 1)));
                yield changed.equals(new ArrayList<>(items))
                        ? items
                        : items instanceof Set<?> ? new LinkedHashSet<>(changed) : changed;
            }
            case Map<?, ?> map -> {
                var changed = new LinkedHashMap<Object, @Nullable Object>();
                map.forEach((key, item) -> changed.put(key, normalize(item, depth + 1)));
                yield changed.equals(map) ? map : changed;
            }
            case null, default -> value;
        };
    }

    private static Object normalizeRecord(Record record, int depth) {
        var shape = RecordShape.of(record.getClass());
        var rules = RecordRules.of(record.getClass());
        var values = new ArrayList<@Nullable Object>();
        boolean changed = false;
        for (var member : shape.members()) {
            var held = member.read(record);
            values.add(rules.normalize(member.name(), normalize(held, depth + 1)));
            changed |= !Objects.equals(held, values.getLast());
        }
        return changed ? shape.create(values.toArray()) : record;
    }

    private void check(DeclaredType type, @Nullable Object value, String path, int depth) {
        if (depth > MAX_DEPTH || errors.size() >= MAX_ERRORS) {
            return;
        }
        switch (value) {
            case null -> {
                if (fromClient && !type.isNullable() && type.raw() != Object.class) {
                    errors.add(Constraints.required().under(path));
                }
            }
            case Record record -> checkRecord(type, record, path, depth);
            case Optional<?> optional -> optional.ifPresent(held -> check(type.element(), held, path, depth + 1));
            case Collection<?> items -> {
                int index = 0;
                for (var item : items) {
                    check(type.element(), item, path + "[" + index++ + "]", depth + 1);
                }
            }
            case Map<?, ?> map ->
                map.forEach((key, item) ->
                        check(type.element(), item, child(path, Texts.excerpt(String.valueOf(key))), depth + 1));
            default -> {}
        }
    }

    private void checkRecord(DeclaredType type, Record record, String path, int depth) {
        int before = errors.size();
        for (var member : RecordShape.of(record.getClass()).members()) {
            if (member.annotation(JsonIgnore.class).isEmpty()) {
                var value = member.read(record);
                var here = child(path, member.wireName());
                int earlier = errors.size();
                check(member.type().within(type), value, here, depth + 1);
                if (errors.size() == earlier) {
                    Constraints.check(record.getClass(), member, value).forEach(error -> errors.add(error.under(here)));
                }
            }
        }
        if (errors.size() == before) {
            RecordRules.of(record.getClass()).broken(record).forEach(error -> errors.add(error.under(path)));
        }
    }

    private static String child(String path, String name) {
        return path.isEmpty() ? name : path + "." + name;
    }
}
