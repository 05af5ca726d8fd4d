package dev.reinhardt.pages;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.pages.internal.DomNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rows between two comments. A row lives as long as its key is in the list, and as few as possible are moved. */
final class KeyedRows<T> {
    /** A row, and where it was in the last list. */
    private static final class Row<T> {
        final State<T> item;
        final Span span;
        int position;

        Row(T item, Scope owner, Cursor cursor, Function<Supplier<T>, ? extends Node> content) {
            var state = State.of(item);
            this.item = state;
            this.span = new Span(owner, cursor, () -> content.apply(state));
        }
    }

    private final Scope owner = Scope.current();
    private final Function<T, Object> key;
    private final Function<Supplier<T>, ? extends Node> content;
    private Map<Object, Row<T>> rows = new HashMap<>();
    private @Nullable DomNode end;

    KeyedRows(Function<T, Object> key, Function<Supplier<T>, ? extends Node> content) {
        this.key = key;
        this.content = content;
    }

    void mount(Cursor cursor, Supplier<List<T>> items) {
        cursor.place(DomNode.COMMENT);
        Watcher.follow(() -> {
            var list = items.get();
            var keys = keysOf(list);
            if (end != null) {
                update(list, keys, end);
                return;
            }
            for (int i = 0; i < list.size(); i++) {
                put(keys.get(i), new Row<>(list.get(i), owner, cursor, content), i);
            }
        });
        end = cursor.place(DomNode.COMMENT);
    }

    private List<Object> keysOf(List<T> list) {
        var keys = new ArrayList<>();
        list.forEach(item -> keys.add(key.apply(item)));
        if (new HashSet<>(keys).size() < keys.size()) {
            throw new IllegalArgumentException(
                    "Two rows of a list have the same key. Give each its own, such as its id.");
        }
        return keys;
    }

    private void put(Object key, Row<T> row, int position) {
        row.position = position;
        rows.put(key, row);
    }

    private void update(List<T> list, List<Object> keys, DomNode end) {
        var old = rows;
        var kept = new ArrayList<@Nullable Row<T>>();
        keys.forEach(wanted -> kept.add(old.remove(wanted)));
        old.values().forEach(row -> row.span.remove());
        rows = new HashMap<>();
        var stays = inOrderAlready(kept);
        RuntimeException failure = null;
        // Forwards, so that new rows render in order. Each goes before the next row that stays.
        for (int i = 0, anchor = -1; i < list.size(); i++) {
            while (anchor < i || (anchor < list.size() && !stays[anchor])) {
                anchor++;
            }
            var before = anchor < list.size() ? requireNonNull(kept.get(anchor)).span.first : end;
            var row = kept.get(i);
            if (row == null) {
                try {
                    row = new Row<>(list.get(i), owner, Cursor.before(before), content);
                } catch (RuntimeException e) {
                    failure = e; // The other rows must still find their places.
                    continue;
                }
            } else if (!stays[i]) {
                row.span.moveBefore(before);
            }
            row.item.set(list.get(i));
            put(keys.get(i), row, i);
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Marks the longest run of rows whose old positions ascend. */
    private boolean[] inOrderAlready(List<@Nullable Row<T>> kept) {
        var ends = new int[kept.size()];
        var previous = new int[kept.size()];
        int length = 0;
        for (int i = 0; i < kept.size(); i++) {
            var row = kept.get(i);
            if (row == null) {
                continue;
            }
            int low = 0;
            for (int high = length; low < high; ) {
                int middle = (low + high) / 2;
                if (requireNonNull(kept.get(ends[middle])).position < row.position) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            previous[i] = low == 0 ? -1 : ends[low - 1];
            ends[low] = i;
            length = Math.max(length, low + 1);
        }
        var stays = new boolean[kept.size()];
        for (int i = length == 0 ? -1 : ends[length - 1]; i >= 0; i = previous[i]) {
            stays[i] = true;
        }
        return stays;
    }
}
