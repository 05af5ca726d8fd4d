package dev.reinhardt.db;

import java.util.List;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** Joins and splits lists. */
final class Lists {
    private Lists() {}

    static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }

    /** Runs of at most {@code size} items. */
    static <T> List<List<T>> chunks(List<T> items, int size) {
        return items.stream().gather(Gatherers.windowFixed(size)).toList();
    }
}
