package example.harness;

import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import example.livepolls.Choices;
import example.livepolls.LivePolls;
import example.livepolls.LivePollsApp;
import example.livepolls.Questions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;

/** How soon a vote reaches the visitors of the example live-polls, in two processes, and what announcing it costs its writer. */
final class LiveStreams {
    private static final int STREAMS = 5000;
    private static final int WARMING = 150;
    private static final int VOTES = 200;
    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final Duration WRITING = Duration.ofSeconds(2);

    private LiveStreams() {}

    static void run(Lab lab) throws Exception {
        for (var broker : brokers().entrySet()) {
            try (var database = TestDatabase.empty(Engine.POSTGRESQL);
                    var writer = writer(database, broker.getValue());
                    var one = serve(lab, database, broker.getValue());
                    var other = serve(lab, database, broker.getValue());
                    var audience = new Audience()) {
                var servers = List.of(one, other);
                var question = Questions.of("Tea?").save(writer.db());
                var choice = Choices.of(question, "Yes").save(writer.db());
                for (var server : servers) {
                    lab.awaitReply(server, "/");
                    audience.join(server.url(), question.id());
                }
                double empty = heapKilobytes(lab, servers);
                for (int i = servers.size(); i < STREAMS; i++) {
                    audience.join(servers.get(i % 2).url(), question.id());
                }
                var millis = new ArrayList<Double>();
                long queries = 0;
                for (int vote = 1; vote <= WARMING + VOTES; vote++) {
                    var before = List.of(queries(one), queries(other));
                    var voted = choice.withVotes(vote);
                    millis.add(Lab.millis(
                            1, () -> audience.awaitVotes(voted.save(writer.db()).votes())));
                    Thread.sleep(PAUSE);
                    queries = vote <= WARMING
                            ? 0
                            : Math.max(queries, Math.max(queries(one) - before.get(0), queries(other) - before.get(1)));
                }
                var sorted = millis.stream().skip(WARMING).sorted().toList();
                lab.results.put("live-median-ms", broker.getKey(), Results.median(sorted));
                lab.results.put("live-p99-ms", broker.getKey(), sorted.get(Math.ceilDiv(VOTES * 99, 100) - 1));
                lab.results.put("live-most-queries", broker.getKey(), (double) queries);
                lab.results.put(
                        "live-kb-per-stream",
                        broker.getKey(),
                        (heapKilobytes(lab, servers) - empty) / (STREAMS - servers.size()));
            }
        }
    }

    /** Each writer saves a row of its own, by its key. The same database without the app has no live tables. */
    static void writerCost(Lab lab) throws Exception {
        for (var broker : brokers().entrySet()) {
            try (var database = TestDatabase.empty(Engine.POSTGRESQL);
                    var writer = writer(database, broker.getValue());
                    var plain = database.open()) {
                for (int writers : List.of(1, 8)) {
                    var live = new ArrayList<Double>();
                    var silent = new ArrayList<Double>();
                    for (int round = 0; round < 4; round++) {
                        live.add(savesASecond(writer.db(), writers));
                        silent.add(savesASecond(plain, writers));
                    }
                    lab.results.put("live-writes-" + writers, broker.getKey(), Results.median(live.subList(1, 4)));
                    lab.results.put(
                            "live-writes-" + writers,
                            "not-live-beside-" + broker.getKey(),
                            Results.median(silent.subList(1, 4)));
                }
            }
        }
    }

    private static double savesASecond(Database db, int writers) throws Exception {
        var question = Questions.of("Tea?").save(db);
        long end = System.nanoTime() + WRITING.toNanos();
        Callable<Integer> saving = () -> {
            var choice = Choices.of(question, "Yes").save(db);
            while (System.nanoTime() < end) {
                choice = choice.withVotes(choice.votes() + 1).save(db);
            }
            return choice.votes();
        };
        double saves = 0;
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (var done : threads.invokeAll(Collections.nCopies(writers, saving))) {
                saves += done.get();
            }
        }
        return saves / WRITING.toSeconds();
    }

    private static Map<String, Map<String, String>> brokers() {
        var brokers = new TreeMap<String, Map<String, String>>(Map.of("postgresql", Map.of()));
        Optional.ofNullable(System.getenv("REINHARDT_TEST_REDIS_URL"))
                .ifPresent(url -> brokers.put(
                        "redis", Map.of("live.broker", "redis", "redis.url", url, "redis.prefix", "bench:")));
        return brokers;
    }

    private static TestApp writer(TestDatabase database, Map<String, String> settings) {
        var project = TestApp.of(new LivePollsApp()).set("database.url", database.url());
        settings.forEach(project::set);
        var app = project.start();
        Lab.require(app.manage("migrate").status() == 0, "migrate failed");
        return app;
    }

    /** It logs each statement, which is how they are counted. */
    private static Lab.Started serve(Lab lab, TestDatabase database, Map<String, String> settings) throws IOException {
        var home = Files.createDirectories(lab.scratch.resolve("live/settings"));
        Files.writeString(
                home.resolve("base.toml"),
                "[logging.loggers]\n\"dev.reinhardt.db\" = \"debug\"\n[middleware]\naccess_log = false\n");
        var environment = new HashMap<>(Map.of(
                "REINHARDT_ENV",
                "production",
                "REINHARDT_DATABASE_URL",
                database.url(),
                "REINHARDT_SECRET_KEY",
                Digests.hex(database.url()),
                "REINHARDT_ALLOWED_HOSTS",
                "127.0.0.1"));
        settings.forEach((name, value) ->
                environment.put("REINHARDT_" + name.replace('.', '_').toUpperCase(Locale.ROOT), value));
        return lab.start(
                lab.scratch.resolve("live"),
                environment,
                List.of(
                        Lab.JAVA,
                        Throughput.HEAP,
                        "-cp",
                        System.getProperty("java.class.path"),
                        LivePolls.class.getName(),
                        "runserver"));
    }

    private static long queries(Lab.Started server) throws IOException {
        return server.output()
                .lines()
                .filter(line -> line.contains(" ms: SELECT"))
                .count();
    }

    /** What is reachable, with the stacks of virtual threads. */
    private static double heapKilobytes(Lab lab, List<Lab.Started> servers) throws Exception {
        double bytes = 0;
        for (var server : servers) {
            var jcmd = Path.of(Lab.JAVA).resolveSibling("jcmd").toString();
            var histogram = lab.start(
                            lab.scratch,
                            Map.of(),
                            List.of(jcmd, Long.toString(server.process().pid()), "GC.class_histogram"))
                    .succeed();
            bytes += Long.parseLong(histogram.strip().replaceFirst("(?s).*\\s", ""));
        }
        return bytes / 1000;
    }
}
