package dev.reinhardt.dev;

import dev.reinhardt.app.Application;
import dev.reinhardt.app.internal.DevTools.Serving;
import dev.reinhardt.app.internal.Generation;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Folders;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Router;
import dev.reinhardt.middleware.security.AllowedHosts;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replaces the project when its files change. A request waits for that, so it never gets code older than the last save. */
final class Reloader implements Serving {
    private static final Logger LOG = LoggerFactory.getLogger(Application.class);
    private static final Duration LOOK_EVERY = Duration.ofMillis(100);

    /** How long the requests that a replaced project is answering get. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final ProjectFolder project;
    private final WarmCompiler compiler;
    private final Path scratch = Folders.temporary();
    private final ReentrantLock lock = new ReentrantLock();
    private volatile WatchedFiles files;
    private volatile Dispatcher dispatcher;
    private volatile boolean closed;
    private Generation generation;
    private Map<Path, String> compiled = Map.of();
    private Path output = scratch;
    private int builds;

    Reloader(ProjectFolder project, Generation first) {
        this.project = project;
        this.compiler = new WarmCompiler(project);
        this.generation = first;
        this.dispatcher = first.dispatcher();
        this.files = look();
        Thread.ofPlatform().name("reloader").daemon().start(this::watch);
    }

    @Override
    public Dispatcher dispatcher() {
        if (!look().equals(files)) {
            locked(() -> {
                var now = look();
                if (!now.equals(files)) {
                    reload(now);
                }
            });
        }
        return dispatcher;
    }

    private void watch() {
        // The compiler's first runs are its slow ones, so they are spent before anybody waits for them.
        for (int round = 0; round < 2 && look().equals(files); round++) {
            locked(() -> {
                try {
                    compile(files);
                } catch (IOException | RuntimeException e) {
                    LOG.warn(
                            "The project does not compile without Maven, so reloading will fail. Use --noreload.\n{}",
                            e.getMessage());
                }
            });
        }
        while (!closed) {
            dispatcher();
            java.util.concurrent.locks.LockSupport.parkNanos(LOOK_EVERY.toNanos());
        }
    }

    private void reload(WatchedFiles now) {
        long start = System.nanoTime();
        var pom = project.path().resolve("pom.xml");
        if (!Objects.equals(now.others().get(pom), files.others().get(pom))) {
            LOG.warn("pom.xml has changed. Restart runserver for that to count.");
        }
        try {
            if (!now.code().equals(compiled)) {
                compile(now);
            }
            var next = open(new ProjectLoader(project, output.resolve("classes")).start());
            retire(generation);
            generation = next;
            dispatcher = next.dispatcher();
            LOG.info("Reloaded in {} ms", (System.nanoTime() - start) / 1_000_000);
        } catch (Exception | LinkageError e) {
            var stack = new StringWriter();
            e.printStackTrace(new PrintWriter(stack));
            var text = e instanceof ReinhardtException known ? known.getMessage() : stack.toString();
            LOG.error("{}", text);
            dispatcher = showing(text);
        }
        files = now;
    }

    private void compile(WatchedFiles now) throws IOException {
        // A project loads classes for as long as it runs, so the last few builds stay.
        builds++;
        var folder = scratch.resolve(Integer.toString(builds));
        try {
            compiler.compile(now.sources(), folder);
        } catch (IOException | RuntimeException e) {
            Folders.delete(folder);
            builds--;
            throw e;
        }
        output = folder;
        compiled = now.code();
        if (builds > 20) {
            Folders.delete(scratch.resolve(Integer.toString(builds - 20)));
        }
    }

    private static Generation open(Application application) {
        try {
            var next = new Generation(application);
            next.startWorker();
            return next;
        } catch (RuntimeException e) {
            application.close();
            throw e;
        }
    }

    private static void retire(Generation old) {
        Thread.ofVirtual().start(() -> {
            try (old) {
                old.stopWorker();
                Thread.sleep(GRACE);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** It quotes source, so it answers only the hosts that the project does. */
    private Dispatcher showing(String error) {
        var router = Router.create();
        generation.dispatcher().middleware().stream()
                .filter(AllowedHosts.class::isInstance)
                .forEach(router::with);
        return router.with((request, _) -> Response.text(
                                "The project cannot be loaded. This page renews itself once it can.\n\n" + error + "\n")
                        .withStatus(500)
                        .withHeader("Cache-Control", "no-store")
                        .withHeader("X-Content-Type-Options", "nosniff")
                        .withHeader("Refresh", "2"))
                .build();
    }

    private WatchedFiles look() {
        try {
            return WatchedFiles.of(project);
        } catch (IOException e) {
            return files; // A folder went away while it was being read. The next look will tell.
        }
    }

    private void locked(Runnable work) {
        lock.lock();
        try {
            if (!closed) {
                work.run();
            }
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() {
        locked(() -> {
            closed = true;
            generation.close();
            Folders.delete(scratch);
        });
    }
}
