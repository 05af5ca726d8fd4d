package example.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.auth.Accounts;
import dev.reinhardt.core.internal.Folders;
import dev.reinhardt.db.Database;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.testkit.TestApp;
import dev.reinhardt.testkit.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What the scenarios share: a PostgreSQL database with their rows, and the processes that they start. Closing it removes all. */
final class Lab implements AutoCloseable {
    static final String PASSWORD = "a long passphrase";
    static final int POOL = 10;
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** A process, with its output in a file. */
    record Started(Process process, Path log, URI url) implements AutoCloseable {
        String output() throws IOException {
            return new String(Files.readAllBytes(log), UTF_8);
        }

        String succeed() throws IOException, InterruptedException {
            if (process.waitFor() != 0) {
                throw new IllegalStateException(output());
            }
            return output();
        }

        double residentMegabytes() throws IOException {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmRSS"))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                    .sum();
        }

        @Override
        public void close() {
            process.destroy();
            process.onExit()
                    .completeOnTimeout(process, 10, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
    }

    final Path root = Path.of(System.getProperty("reinhardt.checkout"));
    final Path scratch = Folders.temporary();
    final Results results = new Results(root.resolve("target/bench"));
    final TestDatabase database = TestDatabase.empty(Engine.POSTGRESQL);
    final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final List<Started> started = new ArrayList<>();
    private final Set<String> built = new HashSet<>();

    Lab() throws IOException {}

    /** Gives the middle of several timings, in milliseconds. */
    static double millis(int times, Database.Action<Exception> work) throws Exception {
        var timings = new ArrayList<Double>();
        for (int i = 0; i < times; i++) {
            long start = System.nanoTime();
            work.run();
            timings.add((System.nanoTime() - start) / 1e6);
        }
        return Results.median(timings);
    }

    static void require(boolean sound, Object problem) {
        if (!sound) {
            throw new IllegalStateException("The benchmark is void: " + problem);
        }
    }

    static void await(Callable<Boolean> condition) throws Exception {
        for (long start = System.nanoTime(); !condition.call(); Thread.sleep(5)) {
            require(System.nanoTime() - start < TimeUnit.MINUTES.toNanos(3), "a wait never ended");
        }
    }

    void once(String what, Database.Action<Exception> work) throws Exception {
        if (built.add(what)) {
            work.run();
        }
    }

    /** Makes the tables and rows that every stack reads. */
    void fill() throws Exception {
        once("rows", () -> {
            try (var app = TestApp.of(new example.site.BenchApp())
                    .set("database.url", database.url())
                    .start()) {
                require(app.manage("migrate").status() == 0, "migrate failed");
                app.get(Accounts.class).create("reader", "", PASSWORD);
                Stream.of(
                                "INSERT INTO world SELECT n, n FROM generate_series(1, 10000) n",
                                "INSERT INTO fortune SELECT n, md5(n::text) || ' brings <b>luck</b> & 幸運 to number ' || n FROM generate_series(1, 12) n",
                                "INSERT INTO author SELECT n, 'Author ' || n FROM generate_series(1, 50) n",
                                "INSERT INTO article SELECT n, 'Article ' || n, n % 50 + 1 FROM generate_series(1, 1000) n",
                                "VACUUM ANALYZE")
                        .forEach(sql -> app.db().sql(sql).execute());
            }
        });
    }

    Started start(Path directory, Map<String, String> environment, List<String> command) throws IOException {
        int port;
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = socket.getLocalPort();
        }
        var log = Files.createTempFile(scratch, "process", ".log");
        var builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        var url = URI.create(database.url());
        var user = url.getRawUserInfo().split(":", 2);
        builder.environment().remove("JAVA_OPTS");
        builder.environment()
                .putAll(Map.of(
                        "PORT",
                        "" + port,
                        "REINHARDT_SERVER_PORT",
                        "" + port,
                        "POOL",
                        "" + POOL,
                        "DATABASE_URL",
                        database.url(),
                        "REINHARDT_DATABASE_URL",
                        database.url(),
                        "JDBC_URL",
                        "jdbc:postgresql://%s:%d%s?user=%s%s"
                                .formatted(
                                        url.getHost(),
                                        url.getPort() < 0 ? 5432 : url.getPort(),
                                        url.getPath(),
                                        user[0],
                                        user.length > 1 ? "&password=" + user[1] : "")));
        builder.environment().putAll(environment);
        started.add(new Started(builder.start(), log, URI.create("http://127.0.0.1:" + port)));
        return started.getLast();
    }

    HttpResponse<String> get(Started server, String path, String cookie) throws IOException, InterruptedException {
        return http.send(
                HttpRequest.newBuilder(server.url.resolve(path))
                        .header("Cookie", cookie)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    void awaitReply(Started server, String path) throws Exception {
        await(() -> {
            require(server.process.isAlive(), server.output());
            // A bare connection first: a failed request costs enough to slow the start that is being timed.
            try (var _ = new java.net.Socket(java.net.InetAddress.getLoopbackAddress(), server.url.getPort())) {
                return get(server, path, "").statusCode() < 500;
            } catch (IOException e) {
                return false;
            }
        });
    }

    @Override
    public void close() {
        try (database;
                http) {
            started.forEach(Started::close);
            Folders.delete(scratch);
        }
    }
}
