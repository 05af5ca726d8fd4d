package dev.reinhardt.db.internal.execution;

import static java.util.stream.Collectors.toSet;

import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.changes.Footprint;
import dev.reinhardt.db.internal.changes.LiveTables;
import dev.reinhardt.db.internal.changes.Pins;
import dev.reinhardt.db.internal.sql.Effect;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.db.schema.SqlType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which rows a statement is about to write. Where the statement does not show the values of their telling columns, it reads and locks
 * those rows, and the rows that their delete would reach. It needs a transaction.
 */
final class TouchedRows {
    /** Of the steps of one cascade that are read. The tables beyond them count as changed throughout. */
    private static final int MAX_STEPS = 20;

    private final Executor executor;
    private final LiveTables live;
    private final Footprint cascaded = new Footprint();
    private final Set<String> throughout = new HashSet<>();
    private int steps;

    /** How many rows the first reading found, which is of the statement's own table. */
    private long found = -1;

    TouchedRows(Executor executor, LiveTables live) {
        this.executor = executor;
        this.live = live;
    }

    /** The rows of their own table, before and after. The effects are of one kind, and only updates come several at once. */
    Pins by(List<Effect> effects) {
        return switch (effects.getFirst()) {
            case Effect.Insert insert -> inserted(insert);
            case Effect.Delete delete -> deleted(delete.table(), delete.where());
            case Effect.Update _ ->
                updated(effects.stream().map(Effect.Update.class::cast).toList());
        };
    }

    /** Whether rows came to match between the reading and a statement that wrote so many. */
    boolean hasMissedSome(long written) {
        return found >= 0 && written > found;
    }

    /** Every row that the effect can have touched. */
    Pins all(Effect effect) {
        if (effect instanceof Effect.Delete) {
            live.cascades(effect.table()).forEach(this::coverAll);
        }
        return new Pins();
    }

    /** The rows that deletes reach through references. */
    Footprint cascaded() {
        return cascaded;
    }

    private Pins inserted(Effect.Insert insert) {
        var pins = new Pins();
        for (var column : live.telling(insert.table())) {
            int at = insert.columns().stream().map(Column::name).toList().indexOf(column.name());
            if (at >= 0) {
                pins.narrow(
                        column,
                        insert.rows().stream()
                                .<@Nullable Object>map(row -> row.get(at).value())
                                .toList());
            }
        }
        return pins;
    }

    private Pins updated(List<Effect.Update> updates) {
        var where = updates.stream()
                .map(Effect.Update::where)
                .reduce((all, one) -> SqlExpression.combine(Op.OR, all, one))
                .orElseThrow();
        var pins = matching(updates.getFirst().table(), where);
        updates.forEach(update -> update.values().forEach(pins::assign));
        return pins;
    }

    private Pins matching(String table, SqlExpression where) {
        var telling = live.telling(table);
        var shown = live.shown(table, where);
        return shown.columns().size() == telling.size()
                ? shown
                : read(table, telling, where, Select.Locking.KEEPING_KEY)
                        .map(rows -> pins(table, rows))
                        .orElse(shown);
    }

    private Pins deleted(String table, SqlExpression where) {
        var cascades = live.cascades(table);
        if (cascades.isEmpty()) {
            return matching(table, where);
        }
        var referenced = cascades.stream()
                .flatMap(cascade -> cascade.key().keys().stream())
                .collect(toSet());
        var columns = live.table(table).columns().stream()
                .filter(column -> live.telling(table).contains(column) || referenced.contains(column.name()))
                .toList();
        var rows = ++steps > MAX_STEPS
                ? Optional.<List<Map<String, Object>>>empty()
                : read(table, columns, where, Select.Locking.WAIT);
        for (var cascade : cascades) {
            if (rows.isEmpty() || cascade.key().keys().size() > 1) {
                coverAll(cascade);
            } else {
                follow(cascade, rows.get());
            }
        }
        return rows.map(found -> pins(table, found)).orElseGet(() -> live.shown(table, where));
    }

    private void follow(LiveTables.Cascade cascade, List<Map<String, Object>> parents) {
        var child = cascade.child();
        var reference =
                new SqlExpression.Col(child.name(), child.column(cascade.key().column()));
        var keys = parents.stream()
                .flatMap(row -> Stream.ofNullable(row.get(cascade.key().keys().getFirst())))
                .<SqlExpression>map(key -> new SqlExpression.Param(reference.type(), key))
                .toList();
        if (!keys.isEmpty()) {
            var where = new SqlExpression.Call(Op.IN_LIST, SqlType.BOOLEAN, Lists.concat(List.of(reference), keys));
            cover(
                    child.name(),
                    cascade.key().onDelete() == OnDelete.CASCADE
                            ? deleted(child.name(), where)
                            : matching(child.name(), where));
        }
    }

    private void coverAll(LiveTables.Cascade cascade) {
        var child = cascade.child().name();
        cover(child, new Pins());
        if (cascade.key().onDelete() == OnDelete.CASCADE && throughout.add(child)) {
            live.cascades(child).forEach(this::coverAll);
        }
    }

    private void cover(String table, Pins rows) {
        if (live.names().contains(table)) {
            cascaded.add(table, rows);
        }
    }

    private Pins pins(String table, List<Map<String, Object>> rows) {
        var pins = new Pins();
        if (rows.stream().flatMap(row -> row.values().stream()).noneMatch(Unfit.class::isInstance)) {
            live.telling(table)
                    .forEach(column -> pins.narrow(
                            column,
                            rows.stream()
                                    .<@Nullable Object>map(row -> row.get(column.name()))
                                    .toList()));
        }
        return pins;
    }

    /** Without their NULLs. Nothing if there are too many to tell apart. */
    private Optional<List<Map<String, Object>>> read(
            String table, List<Column> columns, SqlExpression where, Select.Locking lock) {
        var nodes = columns.stream()
                .<SqlExpression>map(column -> new SqlExpression.Col(table, column))
                .toList();
        var select = Select.from(table, nodes)
                .and(where)
                .limited(Pins.MAX_VALUES + 1)
                .withLock(lock);
        List<Map<String, Object>> rows = executor.query(executor.writer().select(select), result -> {
            var row = new HashMap<String, Object>();
            for (int i = 0; i < columns.size(); i++) {
                var value = executor.dialect()
                        .readStored(result, i + 1, columns.get(i).type());
                if (value != null) {
                    row.put(columns.get(i).name(), value);
                }
            }
            return row;
        });
        if (found < 0) {
            found = rows.size() > Pins.MAX_VALUES ? Long.MAX_VALUE : rows.size();
        }
        return Optional.of(rows).filter(_ -> rows.size() <= Pins.MAX_VALUES);
    }
}
