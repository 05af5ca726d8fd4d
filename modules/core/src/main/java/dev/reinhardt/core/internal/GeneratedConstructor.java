package dev.reinhardt.core.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Calls a record's canonical constructor through a class that the processor wrote for it. Reflection would have the JVM
 * generate code for each list of parameter types, which is too dear for a record that is made once, at the start.
 */
final class GeneratedConstructor {
    private GeneratedConstructor() {}

    /** Throws what the constructor throws. A record that has no such class is made by reflection. */
    @SuppressWarnings("unchecked") // The processor writes it so.
    static Object call(Class<?> record, @Nullable Object[] values) {
        Class<?> generated;
        try {
            generated = Class.forName(Names.constructorClass(record.getName()), true, record.getClassLoader());
        } catch (ClassNotFoundException e) {
            return RecordShape.of(record).create(values);
        }
        var create = requireNonNull(Reflection.call(() -> {
            var constructor = generated.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        }));
        return ((Function<@Nullable Object[], Object>) create).apply(values);
    }
}
