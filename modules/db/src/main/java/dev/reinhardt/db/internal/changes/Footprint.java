package dev.reinhardt.db.internal.changes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The rows that something has read or written, by table. It may cover more rows than that, and never fewer. Not thread-safe. */
public final class Footprint {
    /** Of a table's parts. More are merged into one. */
    private static final int MAX_PARTS = 8;

    private final Map<String, List<Pins>> tables = new HashMap<>();

    public void add(String table, Pins rows) {
        var parts = tables.computeIfAbsent(table, _ -> new ArrayList<>(1));
        var alike = parts.stream()
                .filter(part -> part.columns().keySet().equals(rows.columns().keySet()))
                .findFirst();
        if (alike.isPresent() || parts.size() == MAX_PARTS) {
            alike.orElseGet(parts::getLast).widen(rows);
        } else {
            parts.add(rows.copy());
        }
    }

    public void addAll(Footprint other) {
        other.forEach(this::add);
    }

    public void forEach(BiConsumer<String, Pins> action) {
        tables.forEach((table, parts) -> parts.forEach(part -> action.accept(table, part)));
    }

    public Set<String> tables() {
        return tables.keySet();
    }

    public boolean mayOverlap(Footprint other) {
        for (var table : tables.entrySet()) {
            for (var theirs : other.tables.getOrDefault(table.getKey(), List.of())) {
                if (table.getValue().stream().anyMatch(theirs::mayOverlap)) {
                    return true;
                }
            }
        }
        return false;
    }
}
