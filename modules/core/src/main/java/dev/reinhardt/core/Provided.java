package dev.reinhardt.core;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * A field of a partial update, which tells absent from null. {@code Provided<String>} may be absent but not null;
 * {@code Provided<@Nullable String>} may be either. Immutable.
 */
public final class Provided<T extends @Nullable Object> {
    private final boolean present;
    private final @Nullable T value;

    private Provided(boolean present, @Nullable T value) {
        this.present = present;
        this.value = value;
    }

    public static <T extends @Nullable Object> Provided<T> absent() {
        return new Provided<>(false, null);
    }

    public static <T extends @Nullable Object> Provided<T> of(T value) {
        return new Provided<>(true, value);
    }

    /** Whether the field was sent, even as null. */
    public boolean isPresent() {
        return present;
    }

    /** What was sent, or if nothing was, the value so far. */
    @SuppressWarnings("NullAway") // A present value is null only where T may be.
    public T orElse(T current) {
        return present ? value : current;
    }

    /** What was sent, unless that is null. */
    public Optional<@NonNull T> value() {
        return Optional.ofNullable(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Provided<?> provided
                && present == provided.present
                && Objects.equals(value, provided.value);
    }

    @Override
    public int hashCode() {
        return Objects.hash(present, value);
    }

    @Override
    public String toString() {
        return present ? String.valueOf(value) : "(absent)";
    }
}
