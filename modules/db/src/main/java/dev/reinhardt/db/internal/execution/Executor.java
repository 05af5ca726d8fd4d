package dev.reinhardt.db.internal.execution;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Activity;
import dev.reinhardt.core.internal.Alarm;
import dev.reinhardt.db.internal.changes.Footprint;
import dev.reinhardt.db.internal.changes.LiveTables;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.db.internal.changes.Pins;
import dev.reinhardt.db.internal.changes.SharedReads;
import dev.reinhardt.db.internal.dialect.ConditionalInsert;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.internal.dialect.SqlWriter;
import dev.reinhardt.db.internal.dialect.SqliteDialect;
import dev.reinhardt.db.internal.dialect.TextCipher;
import dev.reinhardt.db.internal.sql.Effect;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.settings.DatabaseSettings;
import dev.reinhardt.settings.Engine;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs every statement of one database, on the block's own connection if it has one. Thread-safe. */
public final class Executor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger("dev.reinhardt.db");
    private static final int FETCH_SIZE = 1000;

    /** Reads the row that a result set is on. */
    public interface RowReader<T extends @Nullable Object> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Use<T> {
        T run(PreparedStatement statement) throws SQLException;
    }

    private final DatabaseSettings settings;
    private final Pools pools;
    private final Dialect dialect;
    private final SqlWriter writer;
    private final Failures failures;
    private final Transactions transactions;
    private final CombinedReads combined = new CombinedReads();
    private final Deletes deletes = new Deletes(this);

    /** Null in a project without live queries. */
    private volatile @Nullable Announcer announcer;

    private volatile boolean replica;

    /** At most one entry for each model. */
    private final Map<String, Boolean> diverting = new ConcurrentHashMap<>();

    public Executor(
            DatabaseSettings settings, Path directory, PoolOptions pool, Supplier<Instant> clock, TextCipher cipher) {
        this.settings = settings;
        this.pools = new Pools(settings, directory, pool);
        this.dialect = pools.dialect();
        dialect.encryptWith(cipher);
        this.writer = new SqlWriter(dialect, clock);
        this.failures = new Failures(dialect, settings);
        this.transactions =
                new Transactions(pools, failures, settings.engine() == Engine.COCKROACHDB, pool.idleLimit());
    }

    public Dialect dialect() {
        return dialect;
    }

    public SqlWriter writer() {
        return writer;
    }

    public Transactions transactions() {
        return transactions;
    }

    public Deletes deletes() {
        return deletes;
    }

    /** From now on, each transaction gives the sink the rows that it has written in these tables, just before it commits. */
    public void announceTo(Supplier<LiveTables> tables, Consumer<Footprint> sink) {
        announcer = new Announcer(this, tables, sink);
    }

    public void markAsReplica() {
        replica = true;
    }

    public Optional<Announcer> announcer() {
        return Optional.ofNullable(announcer);
    }

    /** Every write passes here. See {@link Announcer#around}. */
    <T> T writing(List<Sql> statements, Supplier<T> run, ToLongBiFunction<T, Pins> outcome) {
        var effect = statements.getFirst().effect();
        Observation.requireWritable(effect == null ? null : effect.table());
        var known = announcer;
        return known == null ? run.get() : known.around(statements, run, outcome);
    }

    /** A connection that belongs to no pool. The caller closes it. */
    public Connection connect() {
        return failures.attempt("", pools::connect);
    }

    public int borrowed() {
        return pools.borrowed();
    }

    public <T extends @Nullable Object> List<T> query(Sql sql, RowReader<T> reader) {
        return execute(
                sql,
                !sql.text().regionMatches(true, 0, "SELECT", 0, 6),
                false,
                statement -> all(statement.executeQuery(), reader));
    }

    /** As {@link #query}, for a statement that the ORM wrote and that locks nothing. Callers who ask the same at once share one run. */
    public List<@Nullable Object[]> read(Sql sql, RowReader<@Nullable Object[]> reader) {
        record Shared(List<@Nullable Object[]> rows, int readers) {}
        if (sql.hasFragment() || sharedReads() != null) {
            return shared(sql, reader);
        }
        return combining(sql, sql, sql, readers -> new Shared(query(sql, reader), readers.size()))
                .map(shared -> shared.readers == 1
                        ? shared.rows
                        : shared.rows.stream().map(Executor::unshared).toList())
                .orElseGet(() -> query(sql, reader));
    }

    /** As {@link #query}. Live queries that answer the same changes share one run. */
    public List<@Nullable Object[]> shared(Sql sql, RowReader<@Nullable Object[]> reader) {
        var shared = sharedReads();
        return shared == null
                ? query(sql, reader)
                : shared.get(List.of(this, sql, reader.getClass()), () -> query(sql, reader)).stream()
                        .map(Executor::unshared)
                        .toList();
    }

    /** Null unless this is a live query, outside a transaction. */
    public @Nullable SharedReads sharedReads() {
        var observation = Observation.current();
        return observation == null || transactions.session() != null ? null : observation.shared();
    }

    /** Whether a read on this thread may go with those of others. */
    public boolean combines() {
        return settings.combineReads() && settings.engine() != Engine.SQLITE && transactions.session() == null;
    }

    /** See {@link CombinedReads#read}. Nothing also where reads are not combined. {@code own} is what the caller's observers are told of. */
    public <K, R> Optional<R> combining(Object shape, Sql own, K member, Function<List<K>, R> together) {
        if (!combines()) {
            return Optional.empty();
        }
        var ended = new ArrayList<Consumer<Optional<Throwable>>>(1);
        try {
            return combined.read(
                    shape,
                    member,
                    together,
                    () -> ended.add(
                            Activity.statement(own.text(), settings.engine().name(), () -> {})));
        } finally {
            ended.forEach(observer -> observer.accept(Optional.empty()));
        }
    }

    /** Bytes are the only value from a driver that can be changed. */
    public static @Nullable Object[] unshared(@Nullable Object[] row) {
        var own = row.clone();
        for (int i = 0; i < own.length; i++) {
            own[i] = own[i] instanceof byte[] bytes ? bytes.clone() : own[i];
        }
        return own;
    }

    /** The number of rows that matched. */
    public long update(Sql sql) {
        return writing(
                List.of(sql), () -> change(sql), (count, _) -> sql.effect() instanceof Effect.Insert ? 1 : count);
    }

    private long change(Sql sql) {
        return execute(
                sql, true, false, statement -> statement.execute() ? 0L : Math.max(0L, statement.getUpdateCount()));
    }

    /** The generated keys, in the order of the rows. */
    public List<Long> insert(Sql sql, Column key) {
        return writing(List.of(sql), () -> insertCounting(sql, key), (keys, rows) -> {
            rows.narrow(key, keys);
            return keys.size();
        });
    }

    private List<Long> insertCounting(Sql sql, Column key) {
        RowReader<Long> reader = row -> row.getLong(1);
        var keys = dialect.returnsKeys()
                ? query(sql.wrap("", " RETURNING " + dialect.quote(key.name())), reader)
                : execute(sql, true, true, statement -> {
                    statement.executeUpdate();
                    return all(statement.getGeneratedKeys(), reader);
                });
        return keys.stream().sorted().toList(); // They are handed out in order, but need not come back so.
    }

    /** Whether an insert into the table may return no key. It is asked once. */
    public boolean divertsInserts(String table) {
        var known = diverting.get(table);
        if (known == null) {
            known = dialect.divertsInserts(table)
                    .filter(sql -> !query(sql, _ -> true).isEmpty())
                    .isPresent();
            diverting.put(table, known);
        }
        return known;
    }

    /** Runs statements that share one text in one round trip, and gives the rows that each matched. */
    public List<Integer> batch(List<Sql> statements) {
        return writing(
                statements,
                () -> runBatch(statements),
                (counts, _) -> counts.stream().anyMatch(count -> count != 0) ? 1 : 0);
    }

    private List<Integer> runBatch(List<Sql> statements) {
        return execute(statements.getFirst(), true, false, statement -> {
            for (var sql : statements) {
                bind(statement, sql);
                statement.addBatch();
            }
            return IntStream.of(statement.executeBatch()).boxed().toList();
        });
    }

    public <T extends @Nullable Object> T jdbc(Work.OnConnection<T> work) {
        return transactions.<T, RuntimeException>pinned(() -> {
            var session = requireNonNull(transactions.session());
            Transactions.requireWhole(session);
            try {
                return work.run(session.connection);
            } catch (SQLException e) {
                throw failed(e, "", session);
            }
        });
    }

    /** The rows as they arrive. The stream holds a connection until it ends or is closed. */
    public <T extends @Nullable Object> Stream<T> stream(Sql sql, RowReader<T> reader) {
        if (SqliteDialect.isMemory(settings)) {
            return query(sql, reader).stream(); // Its only connection must stay free for the stream's consumer.
        }
        var session = transactions.session();
        var cursor = new Cursor<T>(reader, error -> failed(error, sql.text(), session));
        try {
            var loan = borrow(session, false);
            var connection = loan.connection();
            cursor.onClose(loan);
            if (session == null) {
                connection.setAutoCommit(!dialect.streamsInTransaction()); // The pool rolls back and resets it.
            } else {
                session.cursors.add(cursor);
                cursor.onClose(() -> session.cursors.remove(cursor));
            }
            var statement = connection.prepareStatement(sql.text());
            cursor.onClose(statement);
            statement.setFetchSize(FETCH_SIZE);
            return cursor.over(observed(sql, statement, PreparedStatement::executeQuery));
        } catch (SQLException e) {
            cursor.close();
            throw failed(e, sql.text(), session);
        } catch (RuntimeException e) {
            cursor.close();
            throw e;
        }
    }

    @Override
    public void close() {
        pools.close();
    }

    private Pools.Loan borrow(@Nullable Session session, boolean write) throws SQLException {
        if (Thread.currentThread().isInterrupted()) {
            throw new ReinhardtException(
                    ErrorKind.TIMEOUT, "The thread was interrupted, so the statement did not run.");
        }
        if (replica && Observation.current() != null) {
            throw new ConfigurationException(
                    "A live query cannot read from a replica, which may lack the latest commit. Use the primary.");
        }
        if (session == null) {
            return pools.borrow(write);
        }
        Transactions.requireWhole(session);
        return Pools.Loan.within(session);
    }

    private <T> T execute(Sql sql, boolean write, boolean keys, Use<T> use) {
        var session = transactions.session();
        try (var loan = borrow(session, write)) {
            var connection = loan.connection();
            try (var statement = keys
                    ? connection.prepareStatement(sql.text(), Statement.RETURN_GENERATED_KEYS)
                    : connection.prepareStatement(sql.text())) {
                return observed(sql, statement, use);
            }
        } catch (SQLException e) {
            throw failed(e, sql.text(), session);
        }
    }

    private <T> T observed(Sql sql, PreparedStatement statement, Use<T> use) throws SQLException {
        bind(statement, sql);
        if (sql.isReport()) {
            dialect.planAnew(statement);
        }
        var ended = Activity.statement(
                sql.text(), settings.engine().name(), () -> failures.run(sql.text(), statement::cancel));
        long start = System.nanoTime();
        Throwable failure = null;
        try {
            return awaiting(statement, use);
        } catch (SQLException e) {
            failure = failures.translate(e, sql.text());
            throw e;
        } finally {
            long nanos = System.nanoTime() - start;
            ended.accept(Optional.ofNullable(failure));
            if (nanos > settings.slowQuery().toNanos()) {
                LOG.warn("Slow query, {} ms: {}", nanos / 1_000_000, sql);
            } else if (LOG.isDebugEnabled()) {
                LOG.debug("{} ms: {}", nanos / 1_000_000, sql);
            }
        }
    }

    /** On a virtual thread an {@link Alarm} stands in for the socket's timeout, since an interrupt closes the socket. */
    private static <T> T awaiting(PreparedStatement statement, Use<T> use) throws SQLException {
        var connection = statement.getConnection();
        int millis = Thread.currentThread().isVirtual() ? connection.getNetworkTimeout() : 0;
        if (millis == 0) {
            return use.run(statement);
        }
        connection.setNetworkTimeout(Runnable::run, 0);
        var alarm = Alarm.interrupting(Duration.ofMillis(millis));
        try (alarm) {
            return use.run(statement);
        } catch (SQLException e) {
            throw alarm.hasRung()
                    ? new SQLTransientConnectionException("It did not answer within read_timeout.", e)
                    : e;
        } finally {
            if (!connection.isClosed()) {
                connection.setNetworkTimeout(Runnable::run, millis);
            }
        }
    }

    private void bind(PreparedStatement statement, Sql sql) throws SQLException {
        int index = 1;
        for (var parameter : sql.parameters()) {
            dialect.bind(statement, index++, dialect.outgoing(parameter.type(), parameter.value()));
        }
    }

    private RuntimeException failed(SQLException error, String sql, @Nullable Session session) {
        var failure = failures.translate(error, sql);
        if (session != null && session.depth > 0) {
            session.failure = failure;
        }
        return failure;
    }

    /** Runs a look-up after a failed statement, to word its error. Only SQLite needs that, and only it allows it. */
    public <T> T despiteFailure(Supplier<T> lookUp) {
        var session = transactions.session();
        if (session == null) {
            return lookUp.get();
        }
        var failure = session.failure;
        session.failure = null;
        try {
            return lookUp.get();
        } finally {
            session.failure = failure;
        }
    }

    private static <T extends @Nullable Object> List<T> all(ResultSet rows, RowReader<T> reader) throws SQLException {
        try (rows) {
            var all = new ArrayList<T>();
            while (rows.next()) {
                all.add(reader.read(rows));
            }
            return Collections.unmodifiableList(all);
        }
    }

    /** Says whether it inserted the row. Needs a transaction. */
    public boolean insertIfAbsent(Sql insert, Table table, List<Column> unique) {
        return writing(
                List.of(insert),
                () -> insertIfAbsent(dialect.ifAbsent(insert, table, unique)),
                (inserted, _) -> inserted ? 1 : 0);
    }

    private boolean insertIfAbsent(ConditionalInsert form) {
        form.prelude().forEach(this::change);
        long count = change(form.insert());
        var wasPresent = form.wasPresent();
        return wasPresent == null
                ? count > 0
                : query(wasPresent, row -> row.getInt(1)).getFirst() == 0;
    }
}
