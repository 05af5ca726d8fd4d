package dev.reinhardt.db.internal.changes;

import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.db.internal.sql.ProtectedTables;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Notes the rows that one run of a live query reads. It belongs to the thread of that run. */
public final class Observation {
    /** Has what is kept for sessions and the cache, which a reading request may write. */
    private static final String STORE = "reinhardt_store";

    private static final ScopedValue<Observation> CURRENT = ScopedValue.newInstance();

    private final Footprint read = new Footprint();

    /** The tables that the user's own code has read. */
    private final Set<String> own = new HashSet<>();

    private final LiveTables live;
    private final SharedReads shared;
    private boolean readOnly;

    public Observation(LiveTables live, SharedReads shared) {
        this.live = live;
        this.shared = shared;
    }

    public static @Nullable Observation current() {
        return CURRENT.isBound() ? CURRENT.get() : null;
    }

    public <T> T run(Supplier<T> work) {
        return ScopedValue.where(CURRENT, this).call(work::get);
    }

    /** Runs the user's own part of the run. That is repeated at times which the user does not choose, so it may not write. */
    public <T extends @Nullable Object, X extends Exception> T refusingWrites(ScopedValue.CallableOp<T, X> work)
            throws X {
        boolean before = readOnly;
        readOnly = true;
        try {
            return work.call();
        } finally {
            readOnly = before;
        }
    }

    /** Throws if this thread may not write now. The table is null for a programmer's own SQL. */
    public static void requireWritable(@Nullable String table) {
        var observation = current();
        if (observation != null && observation.readOnly && !STORE.equals(table)) {
            throw new BadRequestException(
                    "Code that is watched runs again after each change, so it must only read. Move its write to code that is not live.");
        }
    }

    public void read(String table, Pins rows) {
        read.add(table, rows);
        if (readOnly && !table.equals(STORE)) {
            own.add(table);
        }
    }

    /** A programmer's own SQL may read all of each table that it names. */
    public void readSql(String sql) {
        var words = ProtectedTables.words(sql);
        live.names().stream()
                .filter(table -> words.contains(ProtectedTables.words(table.substring(table.indexOf('.') + 1))))
                .forEach(table -> read(table, new Pins()));
    }

    /** Such a query is run again only by the clock, which its author is unlikely to want. It is said once for each table. */
    public void warnIfNothingIsLive() {
        if (own.stream().noneMatch(live.names()::contains)) {
            own.stream()
                    .filter(live::isFirstWarning)
                    .forEach(table -> LoggerFactory.getLogger("dev.reinhardt.live")
                            .warn(
                                    "A live query reads {}, whose changes are not announced. Mark its model @Live.",
                                    table));
        }
    }

    public Footprint footprint() {
        return read;
    }

    public SharedReads shared() {
        return shared;
    }
}
