package dev.reinhardt.rest;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Some of a list, with the URLs of its neighbours.
 *
 * @param count of the whole list; null with cursors, which do not count
 */
public record Page<T>(
        @Nullable Long count,
        @Nullable String next,
        @Nullable String previous,
        List<T> results) {
    public <R> Page<R> map(Function<? super T, R> function) {
        return new Page<>(count, next, previous, results.stream().map(function).toList());
    }
}
