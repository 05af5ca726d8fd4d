package dev.reinhardt.core.internal;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is worked out on first use. Two threads may both work it out, since a lock could deadlock with class loading,
 * but all get the same one.
 */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> source;
    private final AtomicReference<@Nullable T> value = new AtomicReference<>();

    public Lazy(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public T get() {
        var known = value.get();
        if (known != null) {
            return known;
        }
        var made = source.get();
        var first = value.compareAndExchange(null, made);
        return first == null ? made : first;
    }
}
