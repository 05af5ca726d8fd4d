package dev.reinhardt.db;

import dev.reinhardt.core.Secret;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.signals.Signals;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.db.internal.changes.Pins;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.internal.dialect.TextCipher;
import dev.reinhardt.db.internal.execution.Executor;
import dev.reinhardt.db.internal.execution.PoolOptions;
import dev.reinhardt.db.internal.oversight.Dependents;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A pool of connections to one database. Inside {@link #transaction}, every statement of the thread joins it, so there
 * is no second handle to forget. Thread-safe. Whoever opens it closes it.
 */
public final class Database implements AutoCloseable {
    /** A block with a result. */
    @FunctionalInterface
    public interface Work<T extends @Nullable Object, X extends Exception> {
        T run() throws X;
    }

    /** A block without one. */
    @FunctionalInterface
    public interface Action<X extends Exception> {
        void run() throws X;
    }

    /** Code that uses a connection, and does not close it. */
    @FunctionalInterface
    public interface JdbcWork<T extends @Nullable Object> {
        T run(Connection connection) throws SQLException;
    }

    private final DatabaseSettings settings;
    private final Path directory;
    private final Executor executor;
    private final Signals signals;
    private final Clock clock;
    private final TextCipher cipher;
    private final Dependents dependents;
    private final List<Supplier<Database>> replicas;
    private final Map<ModelType<?>, KeyLookup<?>> lookups = new java.util.concurrent.ConcurrentHashMap<>();
    private final AtomicInteger turn = new AtomicInteger();

    Database(
            DatabaseSettings settings,
            Path directory,
            PoolOptions pool,
            Signals signals,
            Clock clock,
            TextCipher cipher,
            List<Supplier<Database>> replicas,
            Dependents dependents) {
        this.cipher = cipher;
        this.dependents = dependents;
        this.settings = settings;
        this.directory = directory;
        this.executor = new Executor(settings, directory, pool, this::now, cipher);
        this.signals = signals;
        this.clock = clock;
        this.replicas = replicas;
    }

    /**
     * Connects to a URL such as {@code sqlite:///data/app.db} or {@code postgres://user@host/name}.
     *
     * @throws dev.reinhardt.core.errors.ConfigurationException if the database cannot be reached
     */
    public static Database open(String url) {
        return open(DatabaseSettings.fromUrl(url));
    }

    public static Database open(DatabaseSettings settings) {
        return open(settings, List.of());
    }

    /** With keys for the encrypted columns: the first encrypts, and any decrypts. */
    public static Database open(DatabaseSettings settings, List<Secret> encryptionKeys) {
        return new Database(
                settings,
                Path.of("").toAbsolutePath(),
                new PoolOptions(settings.poolSize(), null),
                Signals.create(),
                Clock.systemUTC(),
                new TextCipher(encryptionKeys),
                List.of(),
                new Dependents(List::of));
    }

    public Engine engine() {
        return settings.engine();
    }

    /** Where {@link BeforeSave}, {@link AfterSave}, {@link BeforeDelete} and {@link AfterDelete} are sent. */
    public Signals signals() {
        return signals;
    }

    /** Commits if the block returns, and rolls back if it throws. Inside another transaction, it is a savepoint. */
    public <T extends @Nullable Object, X extends Exception> T transaction(Work<T, X> work) throws X {
        return executor.transactions().run(null, work::run);
    }

    public <X extends Exception> void transaction(Action<X> action) throws X {
        executor.transactions().run(null, work(action)::run);
    }

    /** A transaction that runs again, up to 20 times, when it loses a race. Leave other effects to {@link #afterCommit}. */
    public <T extends @Nullable Object, X extends Exception> T transaction(Isolation isolation, Work<T, X> work)
            throws X {
        return executor.transactions().run(isolation, work::run);
    }

    public <X extends Exception> void transaction(Isolation isolation, Action<X> action) throws X {
        executor.transactions().run(isolation, work(action)::run);
    }

    public boolean inTransaction() {
        return executor.transactions().isOpen();
    }

    /** Runs the action once the open transaction has committed, and never if it rolls back. With none open, runs it now. */
    public void afterCommit(Runnable action) {
        executor.transactions().afterCommit(action);
    }

    /** Runs the block on other connections, apart from the open transaction. On SQLite it can only read. */
    public <T extends @Nullable Object, X extends Exception> T outsideTransaction(Work<T, X> work) throws X {
        return executor.transactions().outside(work::run);
    }

    /** The next of this database's replicas, for reads that may lag. In a transaction or a live query, or with none, this database. */
    public Database replica() {
        return replicas.isEmpty() || inTransaction() || Observation.current() != null
                ? this
                : replicas.get(Math.floorMod(turn.getAndIncrement(), replicas.size()))
                        .get()
                        .lagging();
    }

    private Database lagging() {
        executor.markAsReplica();
        return this;
    }

    /** A statement of your own, with a {@code ?} for each value. A collection fills an {@code IN (?)}. Nothing runs until a method of the result is called. */
    public RawSql sql(String text, @Nullable Object... values) {
        return new RawSql(this, text, values);
    }

    /**
     * Tells live queries that rows of a model have been written without the ORM, as by {@link #sql}. In a transaction, they hear of it at the
     * commit. It does nothing unless the model is {@code @Live}.
     */
    public void changed(ModelType<?> model) {
        Observation.requireWritable(null);
        model.withLinks()
                .forEach(each ->
                        executor.announcer().ifPresent(announcer -> announcer.announce(each.tableName(), new Pins())));
    }

    /** As {@link #changed(ModelType)}, for rows that met this condition both before and after the write. Its equalities spare other queries a run. */
    public <M> void changed(ModelType<M> model, Condition<M> rows) {
        Observation.requireWritable(null);
        executor.announcer()
                .ifPresent(announcer ->
                        announcer.announce(model.tableName(), announcer.shown(model.tableName(), rows.node)));
    }

    /** Lends a connection: the transaction's, if one is open. Statements of this database inside the block use it too. */
    public <T extends @Nullable Object> T jdbc(JdbcWork<T> work) {
        return executor.jdbc(work::run);
    }

    /** Opens another pool to the same database, for work that must never wait for this one. It shares no transactions or signals. The caller closes it. */
    @Internal
    public Database separate(int size, @Nullable Duration idleLimit) {
        var pool = new PoolOptions(size, idleLimit);
        return new Database(settings, directory, pool, Signals.create(), clock, cipher, List.of(), dependents);
    }

    /** How many connections are lent out now. When nothing runs, more than 0 means that a stream was left open. */
    public int connectionsInUse() {
        return executor.borrowed();
    }

    @Override
    public void close() {
        executor.close();
    }

    @Override
    public String toString() {
        return settings.toString();
    }

    @SuppressWarnings("unchecked") // Each is stored under its own model.
    <M> KeyLookup<M> lookup(ModelType<M> model) {
        return (KeyLookup<M>) lookups.computeIfAbsent(model, _ -> new KeyLookup<>(this, model));
    }

    @Internal
    public Executor executor() {
        return executor;
    }

    @Internal
    public Dialect dialect() {
        return executor.dialect();
    }

    @Internal
    public Dependents dependents() {
        return dependents;
    }

    @Internal
    public Clock clock() {
        return clock;
    }

    @Internal
    public Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }

    /** Runs several statements as one, without the cost of a savepoint where a transaction is open. */
    @Internal
    public <T> T atomically(Supplier<T> work) {
        return inTransaction() ? work.get() : executor.transactions().<T, RuntimeException>run(null, work::get);
    }

    private static <X extends Exception> Work<Boolean, X> work(Action<X> action) {
        return () -> {
            action.run();
            return true;
        };
    }

    /** A connection that belongs to no pool, for listening. The caller closes it. */
    @Internal
    public Connection connect() {
        return executor().connect();
    }
}
