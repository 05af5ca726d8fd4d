package dev.reinhardt.db.internal.execution;

import dev.reinhardt.db.internal.changes.Footprint;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A connection that a block of code has to itself, and the transaction on it, if one is open. */
final class Session {
    final Connection connection;
    final Thread owner = Thread.currentThread();
    final List<Runnable> beforeCommit = new ArrayList<>();
    final List<Runnable> afterCommit = new ArrayList<>();
    final List<Runnable> afterRollback = new ArrayList<>();
    final Set<AutoCloseable> cursors = new HashSet<>();
    /** 0 outside a transaction, and one more for each savepoint. */
    volatile int depth;
    /** What failed since the innermost block began. PostgreSQL takes no statement after that, so no database does. */
    @Nullable
    RuntimeException failure;

    /** The rows that the open transaction has written in live tables, and what announces them. */
    @Nullable
    Footprint written;

    @Nullable
    Runnable announce;

    Session(Connection connection) {
        this.connection = connection;
    }
}
