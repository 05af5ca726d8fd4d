package dev.reinhardt.pages.wire;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns values of one type into the trees of {@link WireJson} and back, with no reflection. Reading throws if the tree does not fit. */
public final class Codec<T extends @Nullable Object> {
    private final Function<T, @Nullable Object> writer;
    private final Function<@Nullable Object, T> reader;

    Codec(Function<T, @Nullable Object> writer, Function<@Nullable Object, T> reader) {
        this.writer = writer;
        this.reader = reader;
    }

    public @Nullable Object write(T value) {
        return writer.apply(value);
    }

    public T read(@Nullable Object tree) {
        return reader.apply(tree);
    }
}
