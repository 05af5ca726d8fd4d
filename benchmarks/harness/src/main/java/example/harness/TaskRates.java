package example.harness;

import dev.reinhardt.app.Application;
import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.app.internal.Logs;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.settings.LoggingSettings;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.tasks.Done;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tasks.TaskState;
import dev.reinhardt.tasks.TaskType;
import dev.reinhardt.tasks.TasksPart;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** How fast empty tasks go through. Redis and RabbitMQ are measured where the tests' variables name them. */
final class TaskRates {
    private static final int TASKS = 20_000;
    private static final int CONCURRENCY = 50;
    private static final TaskType<Done, Done> EMPTY = TaskType.of("empty", Done.class, Key.of(Done.class));

    private TaskRates() {}

    static void throughput(Lab lab) throws Exception {
        var peer = Stack.peer(lab, "bare");
        var rates = new LinkedHashMap<String, List<Double>>();
        for (int round = 0; round < 3; round++) {
            for (var main : List.of(TaskRates.class.getName(), "peer.OnDbScheduler")) {
                boolean ours = !main.startsWith("peer");
                rates.computeIfAbsent(ours ? "reinhardt" : "db-scheduler", _ -> new ArrayList<>())
                        .add(figure(
                                        lab,
                                        ours ? lab.scratch : peer,
                                        Map.of(),
                                        ours ? System.getProperty("java.class.path") : "peer.jar:dependency/*",
                                        main)
                                .getFirst());
            }
        }
        for (var rate : rates.entrySet()) {
            lab.results.put("tasks", rate.getKey(), Results.median(rate.getValue()));
        }
        var backends = new LinkedHashMap<String, Map<String, String>>();
        backends.put("postgresql", Map.of());
        backends.put("sqlite", Map.of("REINHARDT_DATABASE_URL", "sqlite://" + lab.scratch.resolve("tasks.db")));
        for (var broker : List.of("redis", "rabbitmq")) {
            Optional.ofNullable(System.getenv("REINHARDT_TEST_" + broker.toUpperCase(Locale.ROOT) + "_URL"))
                    .ifPresent(url -> backends.put(broker, Map.of("REINHARDT_TASKS_URL", url)));
        }
        for (var backend : backends.entrySet()) {
            var figures = figure(
                    lab,
                    lab.scratch,
                    backend.getValue(),
                    System.getProperty("java.class.path"),
                    TaskRates.class.getName());
            lab.results.put("tasks-" + backend.getKey(), "reinhardt", figures.getFirst());
            lab.results.put("task-wait-ms-" + backend.getKey(), "reinhardt", figures.getLast());
        }
    }

    private static List<Double> figure(
            Lab lab, Path folder, Map<String, String> environment, String classPath, String main) throws Exception {
        var all = new HashMap<>(environment);
        all.putAll(Map.of("TASKS", "" + TASKS, "CONCURRENCY", "" + CONCURRENCY));
        var output = lab.start(
                        folder,
                        all,
                        List.of(
                                Lab.JAVA,
                                Throughput.HEAP,
                                "--enable-native-access=ALL-UNNAMED",
                                "-cp",
                                classPath,
                                main))
                .succeed();
        return Stream.of(output.substring(output.indexOf("Result: ") + 8)
                        .lines()
                        .findFirst()
                        .orElseThrow()
                        .split(" ", -1))
                .map(Double::valueOf)
                .toList();
    }

    /** In a process of its own, as the peer is. Prints the last of six rates, and the wait of a task for an idle worker with other connections. */
    public static void main(String[] arguments) throws Exception {
        var starts = new LinkedBlockingQueue<Long>();
        var timed = TaskType.of("timed", Done.class, Key.of(Done.class));
        TasksPart tasks = (queue, _) -> queue.register(EMPTY, (done, _) -> done).register(timed, (done, _) -> {
            starts.add(System.nanoTime());
            return done;
        });
        Supplier<Application> start = () -> Reinhardt.project(() -> List.of(tasks))
                .settings(settings -> settings.set("tasks.redis_prefix", "reinhardt-bench:")
                        .set("tasks.rabbitmq.queue", "reinhardt-bench"))
                .start();
        Logs.configure(Settings.builder().set("logging.level", "error").load(LoggingSettings.class));
        try (var app = start.get();
                var other = start.get()) {
            var queue = app.get(TaskQueue.class);
            var db = app.get(Database.class);
            double rate = 0;
            for (int run = 0; run < 6; run++) {
                var handles = queue.enqueueAll(Collections.nCopies(TASKS, EMPTY.with(new Done())));
                if (db.engine() == Engine.POSTGRESQL) {
                    db.sql("VACUUM ANALYZE reinhardt_task").execute();
                }
                var since = Instant.now();
                rate = TASKS
                        * 1000
                        / Lab.millis(1, () -> {
                            try (var _ = queue.startWorker("bench", List.of("default"), CONCURRENCY)) {
                                while (handles.getLast().result().isEmpty()) {
                                    Thread.sleep(20);
                                }
                                while (queue.monitor()
                                                .count(TaskState.SUCCESS, since.minusMillis(1), since.plusSeconds(3600))
                                        < TASKS) {
                                    Thread.sleep(20);
                                }
                            }
                        });
                if (db.engine() == Engine.POSTGRESQL) {
                    db.sql("TRUNCATE reinhardt_task").execute();
                }
            }
            // Only a worker in the same process can be woken on SQLite.
            var sender = db.engine() == Engine.SQLITE ? queue : other.get(TaskQueue.class);
            var waits = new ArrayList<Double>();
            try (var _ = queue.startWorker()) {
                for (int i = 0; i < 51; i++) {
                    Thread.sleep(30);
                    long sent = System.nanoTime();
                    sender.enqueue(timed, new Done());
                    waits.add((starts.take() - sent) / 1e6);
                }
            }
            if (System.getenv().getOrDefault("REINHARDT_TASKS_URL", "").startsWith("redis")) {
                for (var left = queue.monitor().latest(TaskState.SUCCESS, 0, 1000);
                        !left.isEmpty();
                        left = queue.monitor().latest(TaskState.SUCCESS, 0, 1000)) {
                    left.forEach(task -> queue.delete(task.id()));
                }
            }
            System.out.println("Result: " + rate + " " + Results.median(waits));
        }
    }

    /** The time for one task, by a worker with one slot, while a thousand wait behind it and while a million do. */
    static void claimAtDepth(Lab lab) throws Exception {
        for (var kind : List.of("sqlite", "postgresql", "mysql", "redis", "rabbitmq")) {
            if (!kind.matches("sqlite|postgresql")
                    && System.getenv("REINHARDT_TEST_" + kind.toUpperCase(Locale.ROOT) + "_URL") == null) {
                continue;
            }
            try (var depth = new DeepQueue(lab, kind)) {
                lab.results.put("task-claim-ms-" + kind, "thousand", depth.timeWith(1000));
                lab.results.put("task-claim-ms-" + kind, "million", depth.timeWith(1_000_000));
            }
        }
    }
}
