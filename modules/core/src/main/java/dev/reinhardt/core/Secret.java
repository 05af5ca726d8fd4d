package dev.reinhardt.core;

import dev.reinhardt.core.internal.Masking;
import org.jspecify.annotations.Nullable;

/** Text that must not reach a log or a page. It prints as asterisks and compares in constant time. */
public final class Secret {
    private final String value;

    private Secret(String value) {
        this.value = value;
    }

    public static Secret of(String value) {
        return new Secret(value);
    }

    /** The text itself. */
    public String reveal() {
        return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Secret secret && Tokens.same(value, secret.value);
    }

    @Override
    public int hashCode() {
        return 0; // A real hash would tell something of the text.
    }

    @Override
    public String toString() {
        return Masking.MASK;
    }
}
