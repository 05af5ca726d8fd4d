package dev.reinhardt.admin.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.http.Handler;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.security.Csrf;
import dev.reinhardt.tasks.Done;
import dev.reinhardt.tasks.TaskType;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** One run of a job's task. It belongs to that task's thread. */
public final class JobRun implements Replay.Watched, Progress {
    static final Duration LONGEST = Duration.ofHours(1);

    public static final TaskType<Order, Done> TASK =
            TaskType.of("admin.job", Order.class, Key.of(Done.class)).timeout(LONGEST);

    private static final Attribute<JobRun> RUN = Attribute.named("admin job");
    private static final Duration REPORT_EVERY = Duration.ofMillis(250);
    private static final int ROWS_BETWEEN_CHECKS = 1000;
    private static final int CHUNK = 500_000;
    private static final ByteSize MAX_FILE = ByteSize.ofMegabytes(500);

    /** The task's payload. The tasks page shows that, so it has only the id. */
    public record Order(String id) {}

    private final JobStore store;
    private final String id;
    private final Job.Asked asked;
    private long reported = System.nanoTime() - REPORT_EVERY.toNanos();
    private String failure = "";

    private JobRun(JobStore store, String id, Job.Asked asked) {
        this.store = store;
        this.id = id;
        this.asked = asked;
    }

    public static Done perform(Injector in, Order order) {
        var store = in.get(JobStore.class);
        store.find(order.id)
                .map(Job::request)
                .ifPresent(asked -> new JobRun(store, order.id, asked).send(in.get(Dispatcher.class)));
        return new Done();
    }

    static Optional<JobRun> of(AdminContext context) {
        return context.request().get(RUN);
    }

    /** If this request is a job's, says why it has changed nothing. The first reason counts. */
    public static void fail(AdminContext context, String reason) {
        of(context).filter(run -> run.failure.isEmpty()).ifPresent(run -> run.failure = reason);
    }

    private void send(Dispatcher dispatcher) {
        var request = new Replay(
                        "POST",
                        asked.target(),
                        "application/x-www-form-urlencoded",
                        asked.form(),
                        InetAddress.ofLiteral(asked.address()),
                        asked.secure(),
                        asked.proxied(),
                        asked.headers())
                .request();
        request.set(Replay.WATCHED, this);
        request.set(RUN, this);
        Csrf.waive(request, false); // It was checked when the person sent it.
        try {
            at(0, 0);
            dispatcher.handle(request);
            // A worker that is stopping interrupts it, and the task then runs again.
            if (Thread.currentThread().isInterrupted()) {
                throw new ReinhardtException(ErrorKind.TIMEOUT, "The job was interrupted.");
            }
            store.end(id, job -> job.ended(false, failure, "", 0));
        } finally {
            store.forgetProgress(id);
        }
    }

    /** It is a part of the work's transaction, so a task that runs twice changes the rows once. */
    void succeed(String message, String file, int chunks) {
        if (!store.end(id, job -> job.ended(true, message, file, chunks))) {
            throw new ConflictException("The job has ended already.");
        }
    }

    /** The rows are read through one connection and the pieces stored through another, so a file on disk stands between them. */
    void write(String name, Jobs.Writing writing) {
        try {
            var file = Files.createTempFile("export", ".part");
            try {
                try (var out = new BufferedOutputStream(Files.newOutputStream(file))) {
                    writing.to(out, (done, total) -> {
                        if (done % ROWS_BETWEEN_CHECKS == 0) {
                            requireRoom(file);
                        }
                        at(done, total);
                    });
                }
                keep(name, file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void requireRoom(Path file) {
        if (file.toFile().length() > MAX_FILE.bytes()) {
            throw new BadRequestException(
                    I18n.text("A file may have {size}. Split it.", Map.of("size", MAX_FILE.toString())));
        }
    }

    private void keep(String name, Path file) throws IOException {
        requireRoom(file);
        int chunks = 0;
        try (var in = Files.newInputStream(file)) {
            for (var chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
                store.putChunk(id, chunks++, chunk);
            }
        }
        succeed(I18n.text("The file is ready. It is kept for a day."), name, chunks);
    }

    @Override
    public void at(long done, long total) {
        if (System.nanoTime() - reported >= REPORT_EVERY.toNanos()) {
            store.report(id, new JobStore.Mark(done, total));
            reported = System.nanoTime() - (total == 0 ? REPORT_EVERY.toNanos() : 0);
        }
    }

    @Override
    public boolean isRepeat() {
        return true;
    }

    @Override
    public Optional<byte[]> session() {
        return Optional.of(asked.session().getBytes(UTF_8));
    }

    @Override
    public Response handle(Handler handler, Request request) throws Exception {
        return handler.handle(request);
    }
}
