package dev.reinhardt.db.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What stands in a row for a column that the query left out. It is known by its identity, so no real value is taken for it. */
@SuppressWarnings({"ReferenceEquality", "StringOperationCanBeSimplified"})
public final class Omitted {
    private static final String TEXT = new String("(not loaded)".toCharArray());
    private static final byte[] BYTES = new byte[0];
    private static final List<?> LIST = Collections.unmodifiableList(new ArrayList<>());
    private static final Map<?, ?> MAP = Collections.unmodifiableMap(new HashMap<>());
    private static final Map<Class<?>, Object> BY_TYPE =
            Map.of(String.class, TEXT, byte[].class, BYTES, List.class, LIST, Map.class, MAP);

    private Omitted() {}

    public static Optional<Object> of(Class<?> type) {
        return Optional.ofNullable(BY_TYPE.get(type));
    }

    public static boolean is(@Nullable Object value) {
        return value == TEXT || value == BYTES || value == LIST || value == MAP;
    }
}
