package example.harness;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.inject.Key;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.tasks.Done;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tasks.TaskState;
import dev.reinhardt.tasks.TaskType;
import dev.reinhardt.tasks.TasksPart;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** A queue on one back end, with many tasks of a low priority that never get their turn. */
final class DeepQueue implements AutoCloseable {
    private static final int TIMED = 1000;
    private static final TaskType<Done, Done> FILLER =
            TaskType.of("filler", Done.class, Key.of(Done.class)).priority(0);
    private static final TaskType<Done, Done> URGENT =
            TaskType.of("urgent", Done.class, Key.of(Done.class)).priority(9);

    private final String kind;
    private final TestDatabase database;
    private final TestApp app;
    private final Semaphore reached = new Semaphore(0);
    private final Lab.@Nullable Started redis;
    private int depth;

    DeepQueue(Lab lab, String kind) throws Exception {
        this.kind = kind;
        database = TestDatabase.empty(
                kind.equals("mysql")
                        ? Engine.MYSQL
                        : kind.matches("postgresql|rabbitmq") ? Engine.POSTGRESQL : Engine.SQLITE);
        // A Redis of its own, since a million tasks are a gigabyte.
        redis = kind.equals("redis")
                ? lab.start(
                        lab.scratch,
                        Map.of(),
                        List.of("sh", "-c", "exec redis-server --bind 127.0.0.1 --port $PORT --save ''"))
                : null;
        if (redis != null) {
            Lab.await(() -> requireNonNull(redis).output().contains("Ready to accept"));
        }
        TasksPart tasks =
                (queue, _) -> queue.register(URGENT, (done, _) -> done).register(FILLER, (done, _) -> {
                    reached.release();
                    Thread.sleep(Duration.ofHours(1));
                    return done;
                });
        app = TestApp.of(() -> List.of(tasks))
                .set("database.url", database.url())
                .set("tasks.drain_timeout", "0s")
                .set("tasks.rabbitmq.queue", "reinhardt-bench-depth")
                .set(
                        "tasks.url",
                        redis != null
                                ? "redis://127.0.0.1:" + redis.url().getPort()
                                : kind.equals("rabbitmq") ? System.getenv("REINHARDT_TEST_RABBITMQ_URL") : "database")
                .start();
    }

    /** Milliseconds for one claim and its completion, with this many waiting. */
    double timeWith(int waiting) throws Exception {
        var queue = app.get(TaskQueue.class);
        for (; depth < waiting; depth += 1000) {
            queue.enqueueAll(Collections.nCopies(1000, FILLER.with(new Done())));
        }
        if (app.db().engine() == Engine.POSTGRESQL) {
            app.db().sql("VACUUM ANALYZE").execute();
        }
        var timings = new ArrayList<Double>();
        for (int round = 0; round < 5; round++) {
            queue.enqueueAll(Collections.nCopies(TIMED, URGENT.with(new Done())));
            reached.drainPermits();
            long start = System.nanoTime();
            try (var _ = queue.startWorker("bench", List.of("default"), 1)) {
                reached.acquire();
                timings.add((System.nanoTime() - start) / 1e6 / TIMED);
            }
            Lab.require(
                    queue.monitor().latest(TaskState.PENDING, 0, 10).stream()
                            .noneMatch(task -> task.name().equals("urgent")),
                    "a task of a low priority ran first");
        }
        return Results.median(timings);
    }

    @Override
    public void close()
            throws IOException, java.util.concurrent.TimeoutException, java.net.URISyntaxException,
                    java.security.GeneralSecurityException {
        try (var _ = redis;
                database;
                app) {
            if (kind.equals("rabbitmq")) {
                var factory = new com.rabbitmq.client.ConnectionFactory();
                factory.setUri(System.getenv("REINHARDT_TEST_RABBITMQ_URL"));
                try (var connection = factory.newConnection()) {
                    connection.createChannel().queueDelete("reinhardt-bench-depth.default");
                }
            }
        }
    }
}
