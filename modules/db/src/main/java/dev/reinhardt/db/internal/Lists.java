package dev.reinhardt.db.internal;

import java.util.List;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** Joins and splits lists. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }

    /** Runs of at most {@code size} items. */
    public static <T> List<List<T>> chunks(List<T> items, int size) {
        // The JDK's windows take all of their room at once, however few the items.
        return items.stream()
                .gather(Gatherers.windowFixed(Math.clamp(items.size(), 1, size)))
                .toList();
    }
}
