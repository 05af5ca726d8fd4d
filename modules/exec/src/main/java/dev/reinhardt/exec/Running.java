package dev.reinhardt.exec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.internal.Durations;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** A started program. Closing it ends all that it has started, and Java then closes its pipes. One request uses it at a time. */
final class Running implements AutoCloseable {
    /** Pipes block their thread, so they get platform threads. */
    private static final ExecutorService PIPES = Executors.newCachedThreadPool(Thread.ofPlatform()
            .name("exec-", 1)
            .inheritInheritableThreadLocals(false)
            .daemon()
            .factory());

    private static final int KEPT_ERRORS = 8000;
    private static final long CHECK_EVERY_MILLIS = 100;

    private final Process process;
    private final ExecSettings settings;
    private final StringBuilder errors = new StringBuilder();
    private final Future<?> errorsRead;
    private final java.util.concurrent.atomic.AtomicBoolean closed = new java.util.concurrent.atomic.AtomicBoolean();

    Running(Path program, List<String> arguments, Path scratch, ExecSettings settings) throws ProgramFault {
        this.settings = settings;
        var builder = new ProcessBuilder(Stream.of(ProcessSessions.LAUNCHER, List.of(program.toString()), arguments)
                .flatMap(List::stream)
                .toList());
        builder.environment().keySet().retainAll(Set.copyOf(settings.environment()));
        builder.environment().put("TMPDIR", scratch.toString());
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new ProgramFault("could not be started: " + e.getMessage());
        }
        errorsRead = PIPES.submit(this::keepErrors);
    }

    /** Gives it the input, and takes all that it prints until it exits. */
    byte[] runOnce(byte[] input, Path response) throws ProgramFault, InterruptedException {
        long deadline = System.nanoTime() + settings.timeout().toNanos();
        var _ = PIPES.submit(() -> {
            try (var in = process.getOutputStream()) {
                in.write(input);
            }
            return true; // It is free not to read that.
        });
        var output = PIPES.submit(() -> {
            var bytes = process.getInputStream()
                    .readNBytes((int) settings.maxOutput().bytes() + 1);
            if (bytes.length > settings.maxOutput().bytes()) {
                close();
            }
            return bytes;
        });
        while (!process.waitFor(Math.min(CHECK_EVERY_MILLIS, settings.timeout().toMillis()), TimeUnit.MILLISECONDS)) {
            checkLimits(deadline, response);
        }
        close(); // What it left in the background holds its output open.
        var printed = await(output, deadline, response);
        if (process.exitValue() != 0) {
            throw new ProgramFault("exited with status " + process.exitValue() + ".");
        }
        return printed;
    }

    /** Gives it one line, and takes one. */
    byte[] ask(byte[] input, Path response) throws ProgramFault, InterruptedException {
        synchronized (errors) {
            errors.setLength(0);
        }
        return await(
                PIPES.submit(() -> {
                    process.getOutputStream().write(input);
                    process.getOutputStream().flush();
                    var line = new ByteArrayOutputStream();
                    var out = process.getInputStream();
                    for (int next = out.read();
                            next != '\n' && line.size() <= settings.maxOutput().bytes();
                            next = out.read()) {
                        if (next < 0) {
                            throw new EOFException();
                        }
                        line.write(next);
                    }
                    return line.toByteArray();
                }),
                System.nanoTime() + settings.timeout().toNanos(),
                response);
    }

    /** Whether it lives, and has printed nothing unasked, which the next request would take for its answer. */
    boolean isIdle() {
        try {
            return process.isAlive() && process.getInputStream().available() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Ends it after a fault, and gives the end of its standard error. */
    String abort() throws InterruptedException {
        close();
        try {
            errorsRead.get(1, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            // What has come so far will do.
        }
        synchronized (errors) {
            return errors.toString().strip();
        }
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            ProcessSessions.end(process);
        }
    }

    private byte[] await(Future<byte[]> output, long deadline, Path response)
            throws ProgramFault, InterruptedException {
        while (true) {
            try {
                var bytes = output.get(
                        Math.min(CHECK_EVERY_MILLIS, settings.timeout().toMillis()), TimeUnit.MILLISECONDS);
                if (bytes.length > settings.maxOutput().bytes()) {
                    throw new ProgramFault("printed more than " + settings.maxOutput() + ". Write a body to res_body.");
                }
                checkSize(response);
                return bytes;
            } catch (TimeoutException e) {
                if (!process.isAlive()) {
                    close();
                }
                checkLimits(deadline, response);
            } catch (ExecutionException e) {
                throw new ProgramFault("ended before it had answered.");
            }
        }
    }

    private void checkLimits(long deadline, Path response) throws ProgramFault {
        checkSize(response);
        if (System.nanoTime() - deadline > 0) {
            throw new ProgramFault(504, "took longer than " + Durations.format(settings.timeout()) + ".");
        }
    }

    private void checkSize(Path response) throws ProgramFault {
        if (response.toFile().length() > settings.maxResponse().bytes()) {
            throw new ProgramFault("wrote a body of more than " + settings.maxResponse() + ".");
        }
    }

    private boolean keepErrors() throws IOException {
        try (var in = new InputStreamReader(process.getErrorStream(), UTF_8)) {
            var chunk = new char[1024];
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                synchronized (errors) {
                    errors.append(chunk, 0, count).delete(0, Math.max(0, errors.length() - KEPT_ERRORS));
                }
            }
        }
        return true;
    }
}
