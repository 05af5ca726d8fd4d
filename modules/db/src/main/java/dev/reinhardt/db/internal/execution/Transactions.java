package dev.reinhardt.db.internal.execution;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.Isolation;
import dev.reinhardt.db.SerializationException;
import dev.reinhardt.db.internal.dialect.DriverSource;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Binds connections and transactions to the blocks of code that run in them. */
public final class Transactions {
    private static final Logger LOG = LoggerFactory.getLogger("dev.reinhardt.db.Database");
    private static final int MAX_ATTEMPTS = 20;

    private final ScopedValue<Optional<Session>> current = ScopedValue.newInstance();
    /** Reaches threads that a transaction starts, which a scoped value does not. */
    @SuppressWarnings("ThreadLocalUsage") // One for each database.
    private final InheritableThreadLocal<@Nullable Session> startedIn = new InheritableThreadLocal<>();

    private final Pools pools;
    private final Failures failures;
    private final boolean alwaysRetry;
    private final @Nullable Duration idleLimit;

    Transactions(Pools pools, Failures failures, boolean alwaysRetry, @Nullable Duration idleLimit) {
        this.pools = pools;
        this.failures = failures;
        this.alwaysRetry = alwaysRetry;
        this.idleLimit = idleLimit;
    }

    /** The session for a statement. A shared pool's thread is always refused: nothing tells whether a transaction gave it its work. */
    @Nullable
    Session session() {
        if (!current.isBound()
                && Thread.currentThread() instanceof ForkJoinWorkerThread worker
                && worker.getPool().equals(ForkJoinPool.commonPool())) {
            throw new ConfigurationException(
                    "This statement runs on the common pool, as in a parallel stream, where it cannot be part of its caller's transaction.\nUse a plain loop, or wrap it in db.transaction or db.outsideTransaction.");
        }
        return ownSession();
    }

    private @Nullable Session ownSession() {
        if (current.isBound()) {
            return current.get().orElse(null);
        }
        var inherited = startedIn.get();
        if (inherited != null && inherited.depth > 0 && !inherited.owner.equals(Thread.currentThread())) {
            throw new ConfigurationException(
                    "This thread was started inside a transaction that is still open, and its statements would not be part of it.\n"
                            + "Run them on the transaction's own thread, or wrap them in db.outsideTransaction.");
        }
        return null;
    }

    public boolean isOpen() {
        var session = ownSession();
        return session != null && session.depth > 0;
    }

    public void afterCommit(Runnable action) {
        if (isOpen()) {
            requireNonNull(session()).afterCommit.add(action);
        } else {
            action.run();
        }
    }

    /** Runs the action as the last step of the open transaction, unless its savepoint rolls back.  */
    public void beforeCommit(Runnable action) {
        requireNonNull(session()).beforeCommit.add(action);
    }

    /** Runs the action if the open transaction or savepoint is known to have rolled back. It must not use the database. */
    public void afterRollback(Runnable action) {
        requireNonNull(session()).afterRollback.add(action);
    }

    private static void rolledBack(Session session, int from) {
        var actions = session.afterRollback.subList(from, session.afterRollback.size());
        List.copyOf(actions).forEach(Transactions::runHook);
        actions.clear();
    }

    public <T extends @Nullable Object, X extends Exception> T outside(Work<T, X> work) throws X {
        return bound(null, work);
    }

    /** Runs the work with one connection for all its statements. */
    public <T extends @Nullable Object, X extends Exception> T pinned(Work<T, X> work) throws X {
        if (ownSession() != null) {
            return work.run();
        }
        var loan = failures.attempt("", () -> pools.borrow(true));
        var session = new Session(loan.connection());
        try {
            return bound(session, work);
        } finally {
            closeCursors(session);
            failures.run("", loan::close);
        }
    }

    @SuppressWarnings("NullAway") // The JDK's operation may return null, and does not say so.
    private <T extends @Nullable Object, X extends Exception> T bound(@Nullable Session session, Work<T, X> work)
            throws X {
        return ScopedValue.where(current, Optional.ofNullable(session)).<T, X>call(work::run);
    }

    /** With an isolation, the block runs again when it loses a race. */
    public <T extends @Nullable Object, X extends Exception> T run(@Nullable Isolation isolation, Work<T, X> work)
            throws X {
        if (isOpen()) {
            if (isolation != null) {
                throw new ConfigurationException(
                        "A transaction is open already. Give the isolation to the outermost one.");
            }
            return savepoint(requireNonNull(session()), work);
        }
        for (int attempt = 1; ; attempt++) {
            var hooks = new ArrayList<Runnable>();
            T result;
            try {
                result = this.<T, X>pinned(() -> outermost(
                        requireNonNull(session()),
                        requireNonNullElse(isolation, Isolation.READ_COMMITTED),
                        work,
                        hooks));
            } catch (SerializationException e) {
                if ((isolation == null && !alwaysRetry) || attempt == MAX_ATTEMPTS) {
                    throw e;
                }
                LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(1_000_000L << Math.min(attempt, 8)));
                continue;
            }
            hooks.forEach(Transactions::runHook);
            return result;
        }
    }

    private <T extends @Nullable Object, X extends Exception> T outermost(
            Session session, Isolation isolation, Work<T, X> work, List<Runnable> hooks) throws X {
        var dialect = pools.dialect();
        failures.run("BEGIN", () -> dialect.begin(session.connection, isolation));
        var outer = startedIn.get();
        session.depth = 1;
        startedIn.set(session);
        boolean ended = false;
        try {
            if (idleLimit != null) {
                failures.run("BEGIN", () -> dialect.limitIdleTime(session.connection, idleLimit));
            }
            T result = work.run();
            requireWhole(session);
            if (Thread.currentThread().isInterrupted()) {
                throw new ReinhardtException(
                        ErrorKind.TIMEOUT, "The thread was interrupted, so its transaction was rolled back.");
            }
            closeCursors(session);
            // The changes go first, so that no message overtakes the loss of a right to hear it.
            if (session.announce != null) {
                session.announce.run();
            }
            session.beforeCommit.forEach(Runnable::run);
            ended = true;
            try {
                failures.run("COMMIT", () -> dialect.end(session.connection, true));
            } catch (ConstraintException | SerializationException e) {
                rolledBack(session, 0); // After any other failure, it may have committed.
                throw e;
            }
            hooks.addAll(session.afterCommit);
            return result;
        } finally {
            session.depth = 0;
            session.failure = null;
            session.beforeCommit.clear();
            session.written = null;
            session.announce = null;
            session.afterCommit.clear();
            startedIn.set(outer);
            if (!ended) {
                closeCursors(session);
                undo(() -> dialect.end(session.connection, false));
                rolledBack(session, 0);
            }
            session.afterRollback.clear();
            if (idleLimit != null) {
                undo(() -> dialect.liftIdleLimit(session.connection));
            }
        }
    }

    private <T extends @Nullable Object, X extends Exception> T savepoint(Session session, Work<T, X> work) throws X {
        requireWhole(session);
        var name = "SAVEPOINT level_" + session.depth;
        int lastSteps = session.beforeCommit.size();
        int hooks = session.afterCommit.size();
        int cleanUps = session.afterRollback.size();
        failures.run(name, () -> DriverSource.run(session.connection, name));
        int depth = session.depth;
        session.depth = depth + 1;
        boolean kept = false;
        try {
            T result = work.run();
            requireWhole(session);
            failures.run(name, () -> DriverSource.run(session.connection, "RELEASE " + name));
            kept = true;
            return result;
        } finally {
            session.depth = depth;
            if (!kept) {
                session.beforeCommit
                        .subList(lastSteps, session.beforeCommit.size())
                        .clear();
                session.afterCommit.subList(hooks, session.afterCommit.size()).clear();
                rolledBack(session, cleanUps);
                // A lost race dooms the whole transaction, and MySQL has rolled all of it back already.
                boolean undone = !(session.failure instanceof SerializationException)
                        && undo(() -> DriverSource.run(session.connection, "ROLLBACK TO " + name));
                session.failure = undone
                        ? null
                        : requireNonNullElse(
                                session.failure, new DatabaseException("A savepoint could not be rolled back.", null));
            }
        }
    }

    static void requireWhole(Session session) {
        if (session.failure instanceof SerializationException lost) {
            throw lost;
        }
        if (session.failure != null) {
            throw new DatabaseException(
                    "A statement in this transaction failed, so it can only be rolled back.\n"
                            + "To go on after an error, put the statement in a nested db.transaction and catch the error outside that.",
                    session.failure);
        }
    }

    /** The error that caused a rollback matters more than one from the rollback itself. */
    private static boolean undo(Failures.Step step) {
        try {
            step.run();
            return true;
        } catch (SQLException e) {
            LOG.warn("Could not roll back: {}", e.getMessage());
            return false;
        }
    }

    private static void closeCursors(Session session) {
        for (var cursor : List.copyOf(session.cursors)) {
            try {
                cursor.close();
            } catch (Exception e) {
                LOG.warn("Could not close a stream: {}", e.getMessage());
            }
        }
    }

    /** The commit stands, so a hook's failure must not look like the transaction's. */
    private static void runHook(Runnable hook) {
        try {
            hook.run();
        } catch (RuntimeException e) {
            LOG.error("An action that follows a transaction failed", e);
        }
    }
}
