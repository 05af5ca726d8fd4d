package dev.reinhardt.http;

import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an API's route takes and gives, for OpenAPI. The processor writes one for each handler that takes a body or returns a value.
 *
 * @param result null for no content; {@code Object} for content that is not described
 */
public record Operation(
        String summary,
        List<Parameter> parameters,
        @Nullable Input input,
        int status,
        @Nullable Type result) {
    /** A value from the {@code path}, {@code query}, {@code header} or {@code cookie}. With no name, each component of its record is one. */
    public record Parameter(String in, String name, Type type, boolean required) {}

    /** A body. The sets name components that are not read, or not required, whatever their declarations say. The constraints of {@code model}'s components hold for those of the same names. */
    public record Input(
            Type type,
            String root,
            boolean jsonOnly,
            Set<String> ignored,
            Set<String> optional,
            @Nullable Class<?> model) {
        public Input(Type type, String root, boolean jsonOnly) {
            this(type, root, jsonOnly, Set.of(), Set.of(), null);
        }
    }
}
