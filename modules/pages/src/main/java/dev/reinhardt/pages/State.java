package dev.reinhardt.pages;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A signal: a value that whatever reads it follows. Setting it to an equal value does nothing. Make it inside a component;
 * a static one would be shared by all of the server's requests. Not thread-safe.
 */
public final class State<T extends @Nullable Object> implements Supplier<T> {
    private final Source source = new Source();
    private T value;

    private State(T value) {
        this.value = value;
    }

    public static <T extends @Nullable Object> State<T> of(T value) {
        return new State<>(value);
    }

    @Override
    public T get() {
        source.track();
        return value;
    }

    public void set(T next) {
        if (!Objects.equals(value, next)) {
            value = next;
            source.version++;
            Scheduler.batch(source::alarm);
        }
    }

    /** Does not count as reading it. */
    public void update(UnaryOperator<T> change) {
        set(change.apply(value));
    }
}
