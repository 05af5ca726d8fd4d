package dev.reinhardt.migrations.internal.editor;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.Slice;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Table;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes through the rows of a table in bounded memory, while they are being changed. */
public final class RowPages {
    private static final int SIZE = 1000;

    private RowPages() {}

    public static void forEach(QuerySet<Row> rows, Consumer<List<Row>> action) {
        var page = rows.slice(List.of(), false, SIZE);
        while (!page.rows().isEmpty()) {
            action.accept(page.rows());
            page = rows.slice(page.last(), false, SIZE);
        }
    }

    /**
     * Reads a column as one type, and writes what the function makes of each value as another. Each page is locked while it is changed, in
     * a transaction of its own unless one is open. Gives the number of values.
     */
    public static long rewrite(Database db, Table table, Column read, Column written, UnaryOperator<Object> change) {
        var from = Row.model(withOnly(table, read));
        var to = Row.model(withOnly(table, written));
        var rows = from.objects(db)
                .filter(from.field(read.name()).orElseThrow().expr().isNotNull())
                .forUpdate();
        long count = 0;
        Slice<Row> page = null;
        do {
            var position = page == null ? List.<@Nullable String>of() : page.last();
            page = db.transaction(() -> {
                var slice = rows.slice(position, false, SIZE);
                var changed = slice.rows().stream()
                        .map(row -> row.with(read.name(), change.apply(requireNonNull(row.get(read.name())))))
                        .toList();
                to.objects(db).updateAll(changed, List.of(to.field(read.name()).orElseThrow()));
                return slice;
            });
            count += page.rows().size();
        } while (page.more());
        return count;
    }

    private static Table withOnly(Table table, Column column) {
        return new Table(
                table.name(),
                Stream.concat(table.keys().stream(), Stream.of(column)).toList(),
                List.of());
    }
}
