package dev.reinhardt.exec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs one program for one request: in a new process, or for a persistent one, in an idle process if there is any. Thread-safe. */
final class Launcher implements AutoCloseable {
    private static final Pattern PERSISTENT = Pattern.compile(".*\\.persistent(\\..*)?");

    /** A program as it is on disk now. Editing it makes it another. */
    record Program(Path file, long modified) {
        String name() {
            return String.valueOf(file.getFileName());
        }
    }

    private record Idle(Program program, Running running) {}

    private final ExecSettings settings;
    private final Path scratch;
    private final Deque<Idle> idle;
    private final Set<Running> live = ConcurrentHashMap.newKeySet();

    Launcher(ExecSettings settings, Path scratch) {
        this.settings = settings;
        this.scratch = scratch;
        this.idle = new LinkedBlockingDeque<>(settings.maxProcesses());
    }

    /** In order of name. It also ends the idle processes of programs that have changed or gone. */
    List<Program> programs() throws IOException {
        List<Program> programs;
        try (var files = Files.list(settings.folder())) {
            programs = files.filter(file -> !String.valueOf(file.getFileName()).matches("[.#].*|.*~")
                            && Files.isRegularFile(file)
                            && Files.isExecutable(file))
                    .sorted()
                    .map(file ->
                            new Program(file.toAbsolutePath(), file.toFile().lastModified()))
                    .toList();
        }
        for (var one : List.copyOf(idle)) {
            if (!programs.contains(one.program) && idle.remove(one)) {
                end(one.running);
            }
        }
        return programs;
    }

    /** Logs a fault, with the program's name and standard error. */
    Answer run(Program program, String json, Path response) throws ProgramFault, InterruptedException {
        boolean persistent = PERSISTENT.matcher(program.name()).matches();
        boolean asArgument = settings.argument() && !persistent;
        Running running = null;
        try {
            running = persistent ? takeIdle(program) : null;
            if (running == null) {
                running = new Running(
                        program.file,
                        asArgument ? List.of(json) : List.of(),
                        persistent ? scratch : requireNonNull(response.getParent()),
                        settings);
                live.add(running);
            }
            var input = asArgument ? new byte[0] : (json + "\n").getBytes(UTF_8);
            var answer = Answer.parse(persistent ? running.ask(input, response) : running.runOnce(input, response));
            if (persistent && idle.offerFirst(new Idle(program, running))) {
                running = null;
            }
            return answer;
        } catch (ProgramFault e) {
            var errors = running == null ? "" : running.abort();
            LoggerFactory.getLogger(Executables.class)
                    .error(
                            "{} {}{}",
                            program.name(),
                            e.getMessage(),
                            errors.isEmpty() ? "" : " Its standard error:\n" + errors);
            throw e;
        } finally {
            end(running);
        }
    }

    private @Nullable Running takeIdle(Program program) {
        for (var one : List.copyOf(idle)) {
            if (one.program.equals(program) && idle.remove(one)) {
                if (one.running.isIdle()) {
                    return one.running;
                }
                end(one.running);
            }
        }
        return null;
    }

    private void end(@Nullable Running running) {
        if (running != null) {
            running.close();
            live.remove(running);
        }
    }

    @Override
    public void close() {
        live.forEach(this::end);
    }
}
