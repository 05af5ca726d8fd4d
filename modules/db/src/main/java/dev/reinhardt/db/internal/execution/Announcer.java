package dev.reinhardt.db.internal.execution;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.changes.Footprint;
import dev.reinhardt.db.internal.changes.LiveTables;
import dev.reinhardt.db.internal.changes.Pins;
import dev.reinhardt.db.internal.sql.Effect;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;

/** Collects the rows that a transaction writes in live tables, and hands them on just before it commits. Thread-safe. */
public final class Announcer {
    private static final int CONDITIONS_IN_A_STATEMENT = 100;
    private static final ScopedValue<Boolean> SILENT = ScopedValue.newInstance();

    private final Executor executor;
    private final Supplier<LiveTables> tables;
    private final Consumer<Footprint> sink;

    /** The sink runs inside the transaction. */
    Announcer(Executor executor, Supplier<LiveTables> tables, Consumer<Footprint> sink) {
        this.executor = executor;
        this.tables = tables;
        this.sink = sink;
    }

    /** For migrations, during which the tables need not be as the models say. */
    public static <T> T silently(Supplier<T> work) {
        return ScopedValue.where(SILENT, true).call(work::get);
    }

    /** Says that these rows have been written, by other means than the ORM's statements. */
    public void announce(String table, Pins rows) {
        if (tables.get().names().contains(table) && !SILENT.isBound()) {
            announceUnstored(table, rows);
        }
    }

    /** The same for something that is no table, and that a live query has noted under this name. */
    public void announceUnstored(String name, Pins rows) {
        atomically(() -> {
            written().add(name, rows);
            return true;
        });
    }

    /** The rows that meet a condition, as far as it shows by itself. */
    public Pins shown(String table, SqlExpression where) {
        return tables.get().shown(table, where);
    }

    /** Runs statements of one kind on one table. {@code outcome} may narrow the rows by the result, and gives how many were written. */
    <T> T around(List<Sql> statements, Supplier<T> run, ToLongBiFunction<T, Pins> outcome) {
        var first = statements.getFirst().effect();
        var live = tables.get();
        if (first == null
                || SILENT.isBound()
                || !(live.names().contains(first.table())
                        || (first instanceof Effect.Delete
                                && !live.cascades(first.table()).isEmpty()))) {
            return run.get();
        }
        return atomically(() -> {
            var touched = new TouchedRows(executor, live);
            var pins = new ArrayList<Pins>();
            for (var some : Lists.chunks(statements, CONDITIONS_IN_A_STATEMENT)) {
                pins.add(touched.by(
                        some.stream().map(sql -> requireNonNull(sql.effect())).toList()));
            }
            T result = run.get();
            for (var own : pins) {
                long count = outcome.applyAsLong(result, own);
                if (count > 0) {
                    announce(first.table(), touched.hasMissedSome(count) ? touched.all(first) : own);
                    written().addAll(touched.cascaded());
                }
            }
            return result;
        });
    }

    private <T> T atomically(Supplier<T> work) {
        var transactions = executor.transactions();
        return transactions.isOpen() ? work.get() : transactions.<T, RuntimeException>run(null, work::get);
    }

    /** A savepoint's rollback leaves its rows in here, which only causes a query too many. */
    private Footprint written() {
        var session = requireNonNull(executor.transactions().session());
        if (session.written == null) {
            var fresh = new Footprint();
            session.written = fresh;
            session.announce = () -> sink.accept(fresh);
        }
        return session.written;
    }
}
