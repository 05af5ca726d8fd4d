package dev.reinhardt.tasks.internal.storage;

import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.OutageLog;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Isolation;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.SerializationException;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tasks.TaskException;
import dev.reinhardt.tasks.TaskState;
import dev.reinhardt.tasks.Worker;
import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import dev.reinhardt.tasks.internal.state.Transitions;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps tasks in one table. Inside a transaction it takes part in it. */
public final class SqlBackend implements TaskBackend {
    /** Bound on a worker's own threads. They get connections that no task or request can take, and wait for nobody's lock. */
    public static final ScopedValue<Boolean> ON_WORKER = ScopedValue.newInstance();

    private final Database shared;
    private final Duration lease;
    private final LocalFeeds feeds;
    private final OutageLog notifying = new OutageLog("tasks", "tell other workers of new tasks");

    private @Nullable Database reserved;

    public SqlBackend(Database db, Duration lease) {
        this.lease = lease;
        this.shared = db;
        this.feeds = new LocalFeeds(wake ->
                db.engine() == Engine.POSTGRESQL ? Optional.of(PostgresChannel.listen(db, wake)) : Optional.empty());
    }

    /** SQLite has one writer, however many connections ask. */
    private Database db() {
        return ON_WORKER.isBound() && shared.engine() != Engine.SQLITE && !shared.inTransaction() ? reserved() : shared;
    }

    private synchronized Database reserved() {
        if (reserved == null) {
            reserved = shared.separate(Worker.THREADS, lease);
        }
        return reserved;
    }

    @Override
    public List<UUID> add(List<StoredTask> tasks) {
        var ids = guarded(() -> tasks.stream().allMatch(task -> task.uniqueKey() == null) && insertAll(tasks)
                ? tasks.stream().map(StoredTask::id).toList()
                : atomically(() -> tasks.stream().map(this::insertIfAbsent).toList()));
        announce(tasks.stream());
        return ids;
    }

    private boolean insertAll(List<StoredTask> tasks) {
        try {
            rows().createAll(tasks.stream().map(TaskRow::of).toList());
            return true;
        } catch (ConstraintException e) {
            return false; // An outbox has sent some of them before.
        }
    }

    private UUID insertIfAbsent(StoredTask task) {
        var key = task.uniqueKey();
        if (key == null || rows().find(task.id()).isPresent()) {
            return rows().getOrCreate(TaskRow.of(task)).row().id();
        }
        // Locked, a task that waits with the key cannot start before the caller's transaction has committed.
        return rows().filter(TaskRows.UNIQUE_KEY.eq(key), TaskRows.STATE.ne(TaskState.RUNNING.name()))
                .forUpdate()
                .find()
                .orElseGet(() -> rows().getOrCreate(TaskRow.of(task), TaskRows.UNIQUE_KEY)
                        .row())
                .id();
    }

    @Override
    public List<StoredTask> find(Collection<UUID> ids) {
        return tasks(rows().filter(TaskRows.ID.in(ids)));
    }

    @Override
    public Set<UUID> replace(List<Change> changes) {
        var made = guarded(() -> shared.engine() == Engine.POSTGRESQL
                ? PostgresWrites.replace(db(), changes, ON_WORKER.isBound())
                : atomically(() -> {
                    var current = lock(changes.stream().map(Change::task).toList());
                    var valid = changes.stream()
                            .filter(change ->
                                    current.contains(Map.entry(change.task().id(), change.revision())))
                            .map(change -> TaskRow.of(change.task()))
                            .toList();
                    return rows().updateAll(valid, TaskRows.MODEL.fields()).stream()
                            .map(TaskRow::id)
                            .collect(toSet());
                }));
        announce(changes.stream().map(Change::task).filter(task -> made.contains(task.id())));
        return made;
    }

    @Override
    public void batch(Consumer<java.util.concurrent.Executor> work) {
        guarded(() -> atomically(() -> {
            work.accept(db()::afterCommit);
            return true;
        }));
    }

    @Override
    public Set<UUID> delete(List<StoredTask> tasks) {
        return guarded(() -> atomically(() -> {
            var current = lock(tasks);
            var ids = tasks.stream()
                    .filter(task -> current.contains(Map.entry(task.id(), task.revision())))
                    .map(StoredTask::id)
                    .collect(toSet());
            rows().filter(TaskRows.ID.in(ids)).delete();
            return ids;
        }));
    }

    /** Gives each id with its revision. All lock in one order, so none waits in a circle. */
    private Set<Map.Entry<UUID, Long>> lock(List<StoredTask> tasks) {
        var rows = rows().filter(
                        TaskRows.ID.in(tasks.stream().map(StoredTask::id).toList()))
                .orderBy(TaskRows.ID.asc());
        return (ON_WORKER.isBound() ? rows.forUpdateSkipLocked() : rows.forUpdate())
                .list().stream().map(row -> Map.entry(row.id(), row.revision())).collect(toSet());
    }

    @Override
    public List<StoredTask> due(Instant now, int limit) {
        return tasks(
                rows().filter(TaskRows.DUE.lte(now)).orderBy(TaskRows.DUE.asc()).limit(limit));
    }

    @Override
    public Feed feed(List<String> queues, int concurrency, Runnable wake) {
        return feeds.open(wake, this::claim);
    }

    private List<StoredTask> claim(String queue, int limit, Lease lease) {
        if (shared.engine() == Engine.POSTGRESQL) {
            return guarded(() -> PostgresWrites.claim(db(), queue, limit, lease));
        }
        return guarded(() -> atomically(() -> {
            var taken = rows().filter(TaskRows.READY_IN.eq(queue))
                    .orderBy(TaskRows.URGENCY.asc(), TaskRows.ID.asc())
                    .limit(limit)
                    .forUpdateSkipLocked()
                    .list();
            if (!taken.isEmpty()) {
                rows().filter(TaskRows.ID.in(taken.stream().map(TaskRow::id).toList()))
                        .update(
                                TaskRows.STATE.set(TaskState.RUNNING.name()),
                                TaskRows.READY_IN.setNull(),
                                TaskRows.DUE.set(lease.end()),
                                TaskRows.CHANGED.set(lease.start()),
                                TaskRows.REVISION.set(TaskRows.REVISION.plus(1L)),
                                TaskRows.ATTEMPTS.set(TaskRows.ATTEMPTS.plus(1)),
                                TaskRows.WORKER.set(lease.worker()));
            }
            return taken.stream().map(row -> row.task().claimed(lease)).toList();
        }));
    }

    @Override
    public List<StoredTask> latest(TaskState state, int offset, int limit) {
        return tasks(rows().filter(TaskRows.STATE.eq(state.name()))
                .orderBy(TaskRows.CHANGED.desc(), TaskRows.ID.desc())
                .offset(offset)
                .limit(limit));
    }

    @Override
    public long count(TaskState state, Instant from, Instant until) {
        return guarded(() -> rows().filter(
                        TaskRows.STATE.eq(state.name()), TaskRows.CHANGED.gte(from), TaskRows.CHANGED.lt(until))
                .count());
    }

    @Override
    public List<Count> counts() {
        return guarded(() -> rows().filter(TaskRows.STATE.in(
                        Transitions.OPEN.stream().map(TaskState::name).toList()))
                .select(
                        TaskRows.QUEUE,
                        TaskRows.STATE,
                        TaskRows.ID.count(),
                        (queue, state, count) -> new Count(queue, TaskState.valueOf(state), count))
                .list());
    }

    @Override
    public synchronized void close() {
        if (reserved != null) {
            reserved.close();
        }
    }

    /** After the commit, because transactions that notify commit one at a time on PostgreSQL. */
    private void announce(Stream<StoredTask> tasks) {
        if (tasks.anyMatch(StoredTask::ready)) {
            var db = db();
            db.afterCommit(() -> {
                feeds.wake();
                if (db.engine() == Engine.POSTGRESQL) {
                    notifying.attempt(() -> PostgresChannel.send(db));
                }
            });
        }
    }

    private QuerySet<TaskRow> rows() {
        return TaskRows.objects(db());
    }

    private List<StoredTask> tasks(QuerySet<TaskRow> rows) {
        return guarded(rows::list).stream().map(TaskRow::task).toList();
    }

    private <T> T atomically(Database.Work<T, RuntimeException> work) {
        return db().inTransaction() ? work.run() : db().transaction(Isolation.READ_COMMITTED, work);
    }

    /** A lost race stays what it is, so that the caller's transaction can run again. */
    public static <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (SerializationException | TaskException e) {
            throw e;
        } catch (ReinhardtException e) {
            throw new TaskException.QueueFault("The database of tasks failed: " + e.getMessage(), e);
        }
    }
}
