package dev.reinhardt.tests.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.Database;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tasks.TaskState;
import dev.reinhardt.tests.support.Child;
import dev.reinhardt.tests.support.OwnServer;
import dev.reinhardt.tests.support.Parallel;
import dev.reinhardt.tests.support.Sources;
import example.jobs.Jobs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jobs example, with real processes that are killed, and servers of its own that are restarted. */
class ProcessesTest {
    private static final int TASKS = 4000;

    @TempDir
    Path folder;

    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final Map<String, String> environment = new HashMap<>();

    private <T extends AutoCloseable> T closing(T resource) {
        open.push(resource);
        return resource;
    }

    @AfterEach
    void stop() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }

    /** Gives the server, which SQLite has none of. */
    private Optional<OwnServer> use(String kind) throws Exception {
        environment.put("REINHARDT_DATABASE_URL", "sqlite://" + folder.resolve("db.sqlite3"));
        if (kind.equals("sqlite")) {
            return Optional.empty();
        }
        var server = closing(new OwnServer(kind, folder.resolve("server")));
        environment.put(
                kind.equals("redis") || kind.equals("rabbitmq") ? "REINHARDT_TASKS_URL" : "REINHARDT_DATABASE_URL",
                server.url());
        return Optional.of(server);
    }

    private Child manage(String... arguments) throws IOException {
        return closing(Child.java(folder, environment, List.of(), Jobs.class, arguments));
    }

    private void enqueue(int count, String out, int sleep) throws Exception {
        manage("enqueue", "" + count, "--out", out, "--sleep-ms", "" + sleep).succeed();
    }

    private List<Child> workers(int count) throws Exception {
        var workers = new ArrayList<Child>();
        for (int i = 0; i < count; i++) {
            workers.add(manage("worker", "--concurrency", "32"));
        }
        for (var worker : workers) {
            worker.await("Working as");
        }
        return workers;
    }

    private void awaitFiles(String out, int count) throws Exception {
        for (int step = Math.min(count, 500); step <= count; step += 500) {
            int wanted = step;
            Parallel.await(() -> {
                Thread.sleep(80);
                return folder.resolve(out).toFile().list().length >= wanted;
            });
        }
    }

    private List<String> lines(String out, int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> Sources.read(folder.resolve(out + "/" + number)))
                .flatMap(String::lines)
                .toList();
    }

    private static void stopGently(List<Child> workers) throws Exception {
        workers.forEach(Child::terminate);
        for (var worker : workers) {
            worker.exit();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "postgresql", "mysql", "redis", "rabbitmq"})
    void tasksRunOnceIfNothingFailsAndNoneIsLostIfMuchDoes(String kind) throws Exception {
        var server = use(kind);
        var workers = workers(3);
        enqueue(TASKS, "calm", 10);
        awaitFiles("calm", TASKS);
        stopGently(workers);
        assertThat(lines("calm", TASKS)).hasSize(TASKS).allMatch(line -> line.startsWith("attempt 1 "));
        assertThat(lines("calm", TASKS).stream().distinct())
                .as("each process took part")
                .hasSize(3);

        environment.put("REINHARDT_TASKS_LEASE", "3s");
        enqueue(TASKS, "storm", 20);
        workers = workers(3);
        awaitFiles("storm", 500);
        workers.get(0).close();
        awaitFiles("storm", 1500);
        if (server.isPresent()) {
            server.get().restart();
        }
        awaitFiles("storm", 2000);
        workers.get(1).close();
        awaitFiles("storm", TASKS);
        stopGently(workers.subList(2, 3));
        assertThat(lines("storm", TASKS)).hasSizeBetween(TASKS, TASKS + 500);
    }

    @Test
    void aTaskWhoseWorkerIsKilledRunsAgainAfterItsLease() throws Exception {
        use("sqlite");
        environment.put("REINHARDT_TASKS_LEASE", "1s");
        enqueue(1, "out", 4000);
        try (var db = Database.open(environment.get("REINHARDT_DATABASE_URL"));
                var _ = workers(1).getFirst()) {
            Parallel.await(() -> db.sql("SELECT state FROM reinhardt_task")
                    .first(String.class)
                    .orElseThrow()
                    .equals("RUNNING"));
        }
        // Two, so that one would take it from the other if the heartbeats did not hold it for four leases.
        var workers = workers(2);
        awaitFiles("out", 1);
        stopGently(workers);
        assertThat(lines("out", 1)).singleElement().asString().startsWith("attempt 2 ");
    }

    @Test
    void runserverRunsTasksAndFinishesThemWhenItIsToldToStop() throws Exception {
        use("sqlite");
        enqueue(2, "out", 2000);
        var server = manage("runserver", "0");
        try (var db = Database.open(environment.get("REINHARDT_DATABASE_URL"))) {
            Supplier<List<String>> states =
                    () -> db.sql("SELECT DISTINCT state FROM reinhardt_task").list(String.class);
            server.url();
            Parallel.await(() -> !states.get().contains("PENDING"));
            stopGently(List.of(server));
            assertThat(states.get()).containsExactly("SUCCESS");
        }
        assertThat(lines("out", 2)).hasSize(2);
    }

    @Test
    void runserverLeavesTasksAloneIfItIsToldTo() throws Exception {
        use("sqlite");
        environment.put("REINHARDT_TASKS_IN_PROCESS", "false");
        enqueue(1, "out", 0);
        var server = manage("runserver", "0");
        server.url();
        Thread.sleep(1000); // A worker would have started before the server said where it is.
        stopGently(List.of(server));

        try (var db = Database.open(environment.get("REINHARDT_DATABASE_URL"))) {
            assertThat(db.sql("SELECT state FROM reinhardt_task").list(String.class))
                    .containsExactly("PENDING");
        }
    }

    @Test
    void aTaskOutlastsTheBrokersAcknowledgementTimeout() throws Exception {
        use("rabbitmq");
        environment.put("REINHARDT_TASKS_POLL_INTERVAL", "1h"); // So that only a message can bring a task.
        var worker = workers(1).getFirst();
        enqueue(1, "long", 5000);
        awaitFiles("long", 1);
        enqueue(1, "next", 0);
        awaitFiles("next", 1);
        assertThat(worker.output()).contains("delivery acknowledgement on channel 1 timed out");
        stopGently(List.of(worker));
        assertThat(lines("long", 1)).singleElement().asString().startsWith("attempt 1 ");
    }

    @Test
    void aDatabaseInLondonKeepsADueTimeInItsOwnGapAndTheScheduleGoesOn() throws Exception {
        var url = use("mysql").orElseThrow().url();
        try (var app =
                new Errands.Space("sqlite").project().set("database.url", url).start()) {
            var due = Instant.parse("2025-03-30T01:15:00Z");
            app.clock().set(due.minusSeconds(3600));
            var handle = app.get(TaskQueue.class)
                    .enqueue(Tasks.MAIL.with(new Errands.Note("a")).at(due));
            for (var now : List.of(due.minusSeconds(3600), due.minusSeconds(1), due)) {
                app.clock().set(now);
                app.runTasks();
                assertThat(handle.status().state() == TaskState.SUCCESS).isEqualTo(!now.isBefore(due));
            }
            app.clock().advance(Duration.ofDays(1));
            app.runTasks();
            assertThat(app.get(Errands.Journal.class).lines)
                    .containsExactly("tick 2025-03-30T01:00:00Z", "tick 2025-03-31T00:30:00Z");
        }
    }
}
