package dev.reinhardt.db.query;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.RecordShape;
import jakarta.validation.constraints.Digits;
import java.lang.invoke.SerializedLambda;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the component that a method reference names. Nothing is serialized: a serializable reference just knows its method's name. */
final class Accessors {
    private Accessors() {}

    static RecordShape.Member member(JsonPath.Accessor<?, ?> accessor, Class<?> record) {
        var name = methodName(accessor);
        return (record.isRecord() ? RecordShape.of(record).members() : List.<RecordShape.Member>of())
                .stream()
                        .filter(member -> member.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new ConfigurationException(
                                "A JSON path takes a reference to a component of a record, such as Address::city, and %s has none that is called %s."
                                        .formatted(record.getSimpleName(), name)));
    }

    static Optional<Integer> places(RecordShape.Member member) {
        return Stream.concat(member.annotations().stream(), member.type().annotations().stream())
                .flatMap(annotation ->
                        annotation instanceof Digits digits ? Stream.of(digits.fraction()) : Stream.empty())
                .findFirst();
    }

    private static String methodName(JsonPath.Accessor<?, ?> accessor) {
        try {
            var describe = accessor.getClass().getDeclaredMethod("writeReplace");
            describe.setAccessible(true);
            return ((SerializedLambda) describe.invoke(accessor)).getImplMethodName();
        } catch (ReflectiveOperationException e) {
            return accessor.getClass().getName();
        }
    }
}
