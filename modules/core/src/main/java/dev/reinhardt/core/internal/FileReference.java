package dev.reinhardt.core.internal;

import dev.reinhardt.core.errors.FieldError;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stored file's name, for modules that cannot know the storage. Whoever can make one can read that file, so a client never
 * names one. It may only send back one that the same value had already.
 */
public interface FileReference {
    String name();

    static FieldError refusal() {
        return new FieldError("", "file", "Upload a file. A stored one cannot be named.");
    }

    /** Whether each file in what a client sent, at any depth, is also in the known value. */
    static boolean areAmong(@Nullable Object sent, @Nullable Object known) {
        var named = in(sent);
        return named.isEmpty() || in(known).containsAll(named);
    }

    /** The files in a value, at any depth. */
    static List<FileReference> in(@Nullable Object value) {
        var files = new ArrayList<FileReference>();
        var seen = Collections.newSetFromMap(new IdentityHashMap<>());
        var open = new ArrayDeque<Object>(value == null ? List.of() : List.of(value));
        while (!open.isEmpty()) {
            var next = open.poll();
            if (next instanceof FileReference file) {
                files.add(file);
            } else if (seen.add(next)) {
                parts(next).stream().filter(Objects::nonNull).forEach(open::add);
            }
        }
        return files;
    }

    private static Collection<?> parts(Object value) {
        return switch (value) {
            case Collection<?> items -> items;
            case Map<?, ?> map -> List.of(map.keySet(), map.values());
            case Optional<?> optional -> optional.stream().toList();
            case Object[] items -> Arrays.asList(items);
            case Enum<?> _ -> List.of();
            default -> fields(value);
        };
    }

    /** The JDK's own classes are closed, and hold no files. */
    private static List<@Nullable Object> fields(Object value) {
        var values = new ArrayList<@Nullable Object>();
        for (Class<?> type = value.getClass();
                type != null && !type.getName().startsWith("java.");
                type = type.getSuperclass()) {
            for (var field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())
                        && !field.getType().isPrimitive()
                        && field.trySetAccessible()) {
                    values.add(Reflection.call(() -> field.get(value)));
                }
            }
        }
        return values;
    }
}
