package dev.reinhardt.settings;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One place that settings come from. Of two sources, the higher priority wins, and on a tie the later. Immutable. */
public final class Source {
    enum Kind {
        TOML,
        JSON,
        DOTENV,
        ENVIRONMENT,
        CUSTOM
    }

    private final Kind kind;
    private final int priority;
    private final String description;
    private final boolean optional;
    private final Supplier<? extends Map<String, ?>> values;
    private final @Nullable Path file;

    private Source(
            Kind kind,
            int priority,
            String description,
            boolean optional,
            Supplier<? extends Map<String, ?>> values,
            @Nullable Path file) {
        this.kind = kind;
        this.priority = priority;
        this.description = description;
        this.optional = optional;
        this.values = values;
        this.file = file;
    }

    /** A TOML file, with priority 50. {@code ${VAR}} and {@code ${VAR:-fallback}} expand in its strings. */
    public static Source toml(Path file) {
        return ofFile(Kind.TOML, 50, file);
    }

    /** A JSON file, with priority 50. */
    public static Source json(Path file) {
        return ofFile(Kind.JSON, 50, file);
    }

    /** A file of {@code NAME=value} lines, with priority 90. Its names are those of the environment. */
    public static Source dotenv(Path file) {
        return ofFile(Kind.DOTENV, 90, file);
    }

    /** The environment, with priority 100. */
    public static Source environment() {
        return new Source(Kind.ENVIRONMENT, 100, "the environment", false, Map::of, null);
    }

    /** The environment, with priority 40, so that files win over it. */
    public static Source lowPriorityEnvironment() {
        return environment().priority(40);
    }

    /**
     * A source of the project's own, such as a vault.
     *
     * @param values called once, at load; it gives nested maps or dotted keys, and text converts to the declared type
     */
    public static Source of(String description, int priority, Supplier<? extends Map<String, ?>> values) {
        return new Source(Kind.CUSTOM, priority, description, false, values, null);
    }

    /** The same file, which need not exist. */
    public Source optional() {
        return new Source(kind, priority, description, true, values, file);
    }

    public Source priority(int priority) {
        return new Source(kind, priority, description, optional, values, file);
    }

    public int priority() {
        return priority;
    }

    public String description() {
        return description;
    }

    Kind kind() {
        return kind;
    }

    boolean isOptional() {
        return optional;
    }

    Path file() {
        return requireNonNull(file);
    }

    Map<String, ?> values() {
        return values.get();
    }

    private static Source ofFile(Kind kind, int priority, Path file) {
        return new Source(kind, priority, file.toString(), false, Map::of, file);
    }
}
