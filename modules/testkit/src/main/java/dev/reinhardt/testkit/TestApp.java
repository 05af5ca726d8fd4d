package dev.reinhardt.testkit;

import dev.reinhardt.app.Application;
import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.app.StandardApp;
import dev.reinhardt.app.internal.Logs;
import dev.reinhardt.auth.AuthSettings;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.inject.Binding;
import dev.reinhardt.core.internal.Folders;
import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Databases;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.http.Headers;
import dev.reinhardt.mail.Outbox;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.server.Server;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.settings.FragmentPart;
import dev.reinhardt.settings.LoggingSettings;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.settings.SettingsBuilder;
import dev.reinhardt.settings.Source;
import dev.reinhardt.tasks.TaskQueue;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A project with a fresh database, a {@link TestClock} and mail in an {@link Outbox}. Closing it removes all, and fails if a connection has leaked. */
public final class TestApp implements AutoCloseable {
    /** What a command printed, and its status. */
    public record Output(int status, String out, String err) {}

    /** Logging belongs to the process, so the first project sets it up. */
    private static final AtomicBoolean LOGGING = new AtomicBoolean();

    private static final Source QUIET = Source.of("the test kit", 1, () -> Map.of("logging.level", "warn"));

    private final Deque<AutoCloseable> toClose = new ArrayDeque<>();
    private final TestClock clock = TestClock.create();
    private final BackDoor backDoor = new BackDoor();
    private final Application application;
    private @Nullable Server server;
    private final Supplier<ApiContract> contract = new Lazy<>(() -> new ApiContract(get(Dispatcher.class)));
    private volatile boolean checksOpenApi;

    TestApp(TestAppBuilder options) {
        checksOpenApi = options.checksOpenApi;
        try {
            boolean first =
                    LOGGING.compareAndSet(false, true) && TestApp.class.getResource("/logback-test.xml") == null;
            if (first) {
                Logs.configure(
                        Settings.builder().environment(Map.of()).source(QUIET).load(LoggingSettings.class));
            }
            var folder = Folders.temporary();
            toClose.push(() -> Folders.delete(folder));
            var apps = Stream.concat(Stream.of(new StandardApp(), options.app), options.more.stream())
                    .toList();
            var installed = Installed.of(apps);
            Consumer<Database> prepare = db -> {
                if (options.fromModels) {
                    Migrator.createTables(db, ModelType.allOf(installed));
                } else {
                    migrate(db, installed);
                }
            };
            boolean given = options.settings.containsKey("database.url");
            var database = given || options.engine == Engine.SQLITE
                    ? null
                    : options.engine == Engine.MYSQL
                            ? TestDatabase.empty(Engine.MYSQL)
                            : TestDatabase.cloned(
                                    List.of(apps.stream().map(App::getClass).toList(), options.fromModels), prepare);
            if (database != null) {
                toClose.push(database);
            }
            var project = Reinhardt.project(options.app)
                    .with(backDoor)
                    .directory(options.directory)
                    .override(Binding.instance(Clock.class, clock))
                    .settings(builder -> configure(
                            builder,
                            options,
                            installed,
                            database == null ? "sqlite::memory:" : database.url(),
                            folder));
            options.more.forEach(project::with);
            options.overrides.forEach(project::override);
            this.application = project.start();
            toClose.push(application);
            if (first) {
                Logs.configure(application.get(LoggingSettings.class));
            }
            if (!given && (options.engine == Engine.SQLITE || options.engine == Engine.MYSQL)) {
                prepare.accept(db());
            }
        } catch (RuntimeException e) {
            closeAll();
            throw e;
        }
    }

    private static void migrate(Database db, Installed installed) {
        try {
            Migrator.create(db, installed.all(Migration.class)).migrate();
        } catch (ConfigurationException e) {
            throw new ConfigurationException(
                    "%s\nThis test runs on %s. If the project's SQL is for another database, give the test its engine."
                            .formatted(e.getMessage(), db.engine()),
                    e);
        }
    }

    public static TestAppBuilder of(App app) {
        return new TestAppBuilder(app);
    }

    /** Whatever the files say, a test reaches no real database, Redis, mail server or folder of uploads unless it asks to. */
    private static void configure(
            SettingsBuilder builder, TestAppBuilder options, Installed installed, String url, Path folder) {
        builder.environment(Map.of())
                .profile(options.profile)
                .source(QUIET)
                .set("database.url", url)
                .set("database.replicas", List.of())
                .set("media.root", folder)
                .set("media.storage", "")
                .set("email.backend", "memory")
                .set("secret_key", Tokens.random(48))
                .set("cache.backend", "memory")
                .set("tasks.url", "database")
                .set("rate_limit.backend", "memory")
                .set("redis.prefix", "test-" + Tokens.random(6) + ":");
        var defaults = new HashMap<String, Object>(
                options.profile.isProduction()
                        ? Map.of()
                        : Map.of("session.cookie.secure", false, "csrf.cookie.secure", false));
        if (installed.all(FragmentPart.class).contains(new FragmentPart(AuthSettings.class))) {
            defaults.putAll(Map.of("auth.hash_memory", "7MiB", "auth.hash_passes", 1));
        }
        defaults.put("server.drain_timeout", "0s");
        builder.source(Source.of("the test kit", 95, () -> defaults))
                .set("allowed_hosts", List.of("localhost", "127.0.0.1"));
        options.settings.forEach(builder::set);
    }

    public <T> T get(Class<T> type) {
        return application.get(type);
    }

    public Database db() {
        return get(Database.class);
    }

    /**
     * Sends so many requests to each operation of the OpenAPI document, built from its schemas, with odd values in some. The same seed sends the same
     * requests. They change and delete rows. From then on, every exchange is {@linkplain TestAppBuilder#checkOpenApi checked}.
     *
     * @return for each operation, such as {@code GET /api/books/}, how many of its requests succeeded
     * @throws AssertionError at a 5xx, or a reply that the document does not describe
     */
    public Map<String, Integer> probeApi(TestClient client, long seed, int requests) {
        checksOpenApi = true;
        return new ApiProbe(contract.get().document, seed).run(client, requests);
    }

    void checkExchange(TestRequest request, Headers sent, TestResponse response) {
        if (checksOpenApi) {
            contract.get().check(request, sent, response);
        }
    }

    public TestClock clock() {
        return clock;
    }

    public Outbox outbox() {
        return get(Outbox.class);
    }

    /** Runs the queued tasks and schedules that are due by the {@link #clock}, on this thread. Gives the number of attempts. */
    public int runTasks() {
        return get(TaskQueue.class).runDue();
    }

    /** A new visitor, whose requests stay in memory. */
    public TestClient client() {
        return TestClient.inMemory(get(Dispatcher.class)).through(backDoor, this);
    }

    /**
     * Fails if a page shows this client a text that only other viewers' rows have, such as the start of their customers' names. It sends GET to
     * every route, with the keys of the protected rows as its parameters, and follows the links that it finds.
     */
    public void assertNeverShown(TestClient client, String text) {
        new LeakSearch(this, client, text).run();
    }

    /** A new visitor, whose requests go over a socket. */
    public TestClient liveClient() {
        return TestClient.at(url()).through(backDoor, this);
    }

    /** The root of a live server, for a browser. It starts when this is first called. */
    public synchronized URI url() {
        if (server == null) {
            server = application.serve("127.0.0.1", 0);
            toClose.push(server);
        }
        return server.url();
    }

    /** Runs a {@code manage} command. */
    public Output manage(String... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        return new Output(
                application.manage(new PrintWriter(out), new PrintWriter(err), arguments),
                out.toString(),
                err.toString());
    }

    @Override
    public void close() {
        if (server != null) {
            server.close();
        }
        int leaked = leaked();
        closeAll();
        if (leaked > 0) {
            throw new AssertionError(
                    leaked + " database connections are still in use. Close each stream, with try-with-resources.");
        }
    }

    /** Work in the background, such as a live query, may hold one for a moment. */
    private int leaked() {
        IntSupplier inUse = () -> get(Databases.class).opened().stream()
                .mapToInt(Database::connectionsInUse)
                .sum();
        int leaked = inUse.getAsInt();
        for (int look = 0; leaked > 0 && look < 100; look++) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
            leaked = inUse.getAsInt();
        }
        return leaked;
    }

    private void closeAll() {
        while (!toClose.isEmpty()) {
            try {
                toClose.pop().close();
            } catch (Exception e) {
                LoggerFactory.getLogger(TestApp.class).warn("Could not clean up after a test", e);
            }
        }
    }
}
