package dev.reinhardt.db.internal;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.model.StoredAs;
import dev.reinhardt.db.schema.SqlType;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** What a column holds for each constant of one enum. Immutable. */
public final class EnumCodes {
    private static final ClassValue<EnumCodes> BY_CLASS = new ClassValue<>() {
        @Override
        protected EnumCodes computeValue(Class<?> type) {
            return new EnumCodes(type);
        }
    };

    private final Class<?> type;
    private final Map<String, Object> codes = new HashMap<>();
    private final Map<Object, Object> constants = new HashMap<>();

    private EnumCodes(Class<?> type) {
        this.type = type;
        Stream.of(type.getDeclaredFields())
                .filter(java.lang.reflect.Field::isEnumConstant)
                .forEach(field -> codes.put(field.getName(), declared(field)));
        Stream.of(type.getEnumConstants()).forEach(constant -> constants.put(code((Enum<?>) constant), constant));
    }

    private static Object declared(java.lang.reflect.Field constant) {
        var stored = constant.getAnnotation(StoredAs.class);
        return stored == null
                ? constant.getName()
                : stored.number() == Integer.MIN_VALUE ? stored.value() : (Object) stored.number();
    }

    public static EnumCodes of(Class<?> type) {
        return BY_CLASS.get(type);
    }

    public SqlType sqlType() {
        return codes.values().stream().anyMatch(Integer.class::isInstance) ? SqlType.INTEGER : SqlType.TEXT;
    }

    public Object code(Enum<?> constant) {
        return requireNonNull(codes.get(constant.name()));
    }

    public Object constant(Object code) {
        var constant = constants.get(code);
        if (constant == null) {
            throw unknown(type, code);
        }
        return constant;
    }

    public static DatabaseException unknown(Class<?> type, Object code) {
        return new DatabaseException(
                "A row holds \"%s\", which %s no longer has. Restore the constant, or change the rows in a migration."
                        .formatted(Texts.excerpt(code.toString()), type.getSimpleName()),
                null);
    }
}
