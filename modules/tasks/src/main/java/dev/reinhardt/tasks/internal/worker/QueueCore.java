package dev.reinhardt.tasks.internal.worker;

import dev.reinhardt.core.internal.OutageLog;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.tasks.TaskCall;
import dev.reinhardt.tasks.TasksSettings;
import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import dev.reinhardt.tasks.internal.schedule.Scheduler;
import dev.reinhardt.tasks.internal.state.Transitions;
import dev.reinhardt.tasks.internal.storage.Outbox;
import dev.reinhardt.tasks.internal.storage.SqlBackend;
import dev.reinhardt.tasks.migrations.M0001_Tasks;
import dev.reinhardt.tasks.migrations.M0002_NextTick;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts of one queue that its workers and schedulers share, and the way in for new tasks. Thread-safe. */
public final class QueueCore {
    public final Database db;

    public final TasksSettings settings;

    public final TaskBackend backend;

    public final Transitions transitions;

    public final Runner runner;

    public final Outbox outbox;

    public final List<Scheduler.Entry> schedules;

    private final @Nullable Runnable runDue;
    private final OutageLog relaying = new OutageLog("tasks", "move committed tasks to the back end");
    private volatile boolean hasTables;

    /** {@code runDue} is given only where tasks run as soon as they are committed. */
    public QueueCore(
            Database db,
            TasksSettings settings,
            TaskBackend backend,
            Transitions transitions,
            Runner runner,
            List<Scheduler.Entry> schedules,
            @Nullable Runnable runDue) {
        this.db = db;
        this.settings = settings;
        this.backend = backend;
        this.transitions = transitions;
        this.runner = runner;
        this.outbox = new Outbox(db, backend, transitions);
        this.schedules = schedules;
        this.runDue = runDue;
    }

    public StoredTask created(UUID id, TaskCall<?> call) {
        runner.requireSmall(
                call.steps.getFirst().name(),
                call.steps.stream()
                        .flatMap(step -> Stream.ofNullable(step.payload()))
                        .toList());
        return transitions.created(id, call, runner.tracing().context());
    }

    public List<UUID> store(List<StoredTask> tasks) {
        if (tasks.isEmpty()) {
            return List.of();
        }
        ensureTables();
        List<UUID> ids;
        if (db.inTransaction() && !(backend instanceof SqlBackend)) {
            outbox.add(tasks);
            db.afterCommit(() -> relaying.attempt(() -> outbox.relay(tasks)));
            ids = tasks.stream().map(StoredTask::id).toList();
        } else {
            ids = backend.add(tasks);
        }
        runIfImmediate();
        return ids;
    }

    public void runIfImmediate() {
        if (runDue != null) {
            db.afterCommit(runDue);
        }
    }

    /** {@code migrate} makes them too. A transaction cannot, and then fails with the advice to run that. */
    public void ensureTables() {
        if (!hasTables && !db.inTransaction()) {
            migrateUnless(() -> WorkerRows.objects(db).exists());
            hasTables = true;
        }
    }

    /** Runs a read, and brings the tables up to date if it fails. Only what needs a newer column asks for it. */
    public void migrateUnless(Runnable read) {
        try {
            read.run();
        } catch (DatabaseException e) {
            SqlBackend.guarded(() -> Migrator.create(db, List.of(new M0001_Tasks(), new M0002_NextTick()))
                    .migrate());
        }
    }
}
