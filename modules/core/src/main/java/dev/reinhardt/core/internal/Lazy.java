package dev.reinhardt.core.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out on first use. Two threads may both work it out: a lock could deadlock with class loading. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> source;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public T get() {
        var known = value;
        if (known == null) {
            known = source.get();
            value = known;
        }
        return known;
    }
}
