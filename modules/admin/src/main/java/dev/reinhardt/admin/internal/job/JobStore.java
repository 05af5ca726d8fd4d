package dev.reinhardt.admin.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.cache.Backend;
import dev.reinhardt.cache.Store;
import dev.reinhardt.cache.Stores;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.internal.json.JsonForms;
import dev.reinhardt.db.Database;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tasks.TaskQueue;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Keeps jobs, their progress and their files for a day, in the database's store. Thread-safe. */
public final class JobStore {
    /** {@code total} is 0 while it is not known. */
    record Mark(long done, long total) {}

    private static final Duration KEPT = Duration.ofDays(1);
    private static final int RECENT = 5;
    private static final JsonMapper JSON = JsonForms.storing().build();

    private final Store store;
    private final Database db;
    private final Supplier<TaskQueue> queue;

    /** Of the jobs that this process runs. SQLite has one writer, so there no other process can be told during a job's transaction. */
    private final Map<String, Mark> running = new ConcurrentHashMap<>();

    public JobStore(Injector in) {
        this.store = in.get(Stores.class).get(Backend.DATABASE, "admin jobs");
        this.db = in.get(Database.class);
        this.queue = () -> in.get(TaskQueue.class);
    }

    Optional<Job> find(String id) {
        return store.get(id).map(bytes -> JSON.readValue(bytes, Job.class));
    }

    void add(String id, Job job, UUID task) {
        store.put(id, JSON.writeValueAsBytes(job), KEPT);
        store.put(id + " task", task.toString().getBytes(UTF_8), KEPT);
        var earlier = recent(job.owner());
        earlier.stream().skip(RECENT - 1L).forEach(this::drop);
        var ids = Stream.concat(Stream.of(id), earlier.stream()).limit(RECENT).collect(joining(" "));
        store.put("of " + job.owner(), ids.getBytes(UTF_8), KEPT);
    }

    /** An account keeps only its latest few, so its files have a bound. */
    private void drop(String id) {
        find(id).ifPresent(job -> {
            if (!job.hasEnded() && isQueued(id)) {
                throw new BadRequestException(
                        I18n.text("Too many of your tasks are under way. Wait for the oldest to end."));
            }
            IntStream.range(0, job.chunks()).forEach(number -> store.delete(id + " " + number));
            store.delete(id);
        });
    }

    /** Whether its task waits or runs. */
    boolean isQueued(String id) {
        return task(id).flatMap(queue.get()::find)
                .filter(task -> task.finished().isEmpty())
                .isPresent();
    }

    private Optional<UUID> task(String id) {
        return store.get(id + " task").map(bytes -> UUID.fromString(new String(bytes, UTF_8)));
    }

    List<String> recent(String owner) {
        return store.get("of " + owner)
                .map(bytes -> List.of(new String(bytes, UTF_8).split(" ", -1)))
                .orElse(List.of());
    }

    /** False if another run has ended it already. */
    boolean end(String id, UnaryOperator<Job> ending) {
        return store.get(id)
                .filter(stored -> {
                    var job = JSON.readValue(stored, Job.class);
                    return !job.hasEnded() && store.swap(id, stored, JSON.writeValueAsBytes(ending.apply(job)), KEPT);
                })
                .isPresent();
    }

    void report(String id, Mark progress) {
        running.put(id, progress);
        if (db.engine() != Engine.SQLITE || !db.inTransaction()) {
            db.outsideTransaction(() -> {
                store.put(id + " progress", JSON.writeValueAsBytes(progress), KEPT);
                return true;
            });
        }
    }

    void forgetProgress(String id) {
        running.remove(id);
    }

    Optional<Mark> progress(String id) {
        return Optional.ofNullable(running.get(id))
                .or(() -> store.get(id + " progress").map(bytes -> JSON.readValue(bytes, Mark.class)));
    }

    void putChunk(String id, int number, byte[] content) {
        store.put(id + " " + number, content, KEPT.plus(JobRun.LONGEST));
    }

    byte[] chunk(String id, int number) {
        return store.get(id + " " + number).orElseThrow(JobPage::gone);
    }
}
