package dev.reinhardt.exec;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Folders;
import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Content;
import dev.reinhardt.http.Handler;
import dev.reinhardt.http.Headers;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The programs of a folder as one handler, or as {@link #middleware}. Thread-safe. Closing it ends them all, and removes their files. */
public final class Executables implements Handler, AutoCloseable {
    /** The last {@code state}, for the handler behind {@link #middleware}. */
    public static final Attribute<JsonNode> STATE = Attribute.named("exec state");

    /** So that no locale, the server's or a program's, can garble it. */
    private static final tools.jackson.databind.ObjectWriter ASCII =
            JsonMapper.shared().writer().with(tools.jackson.core.json.JsonWriteFeature.ESCAPE_NON_ASCII);

    /** What the programs so far have made of a request. */
    private record Outcome(Answer answer, Path body) {}

    private final ExecSettings settings;
    private final Path scratch = Folders.temporary();
    private final Launcher launcher;
    private final Semaphore slots;

    private Executables(ExecSettings settings) {
        this.settings = settings;
        this.launcher = new Launcher(settings, scratch);
        this.slots = new Semaphore(settings.maxProcesses());
    }

    public static Executables create(ExecSettings settings) {
        return new Executables(settings);
    }

    /** Answers with what the programs wrote; with no programs, 404. */
    @Override
    public Response handle(Request request) throws IOException, InterruptedException {
        List<Launcher.Program> programs;
        try {
            programs = launcher.programs();
        } catch (NoSuchFileException e) {
            programs = List.of();
        }
        if (programs.isEmpty()) {
            throw new NotFoundException("Nothing is at this address.");
        }
        return respond(run(programs, request));
    }

    /** The programs answer only if one terminates. Otherwise the request goes on, and its response gets their headers. */
    public Middleware middleware() {
        return (request, next) -> {
            // A gate must not open because a deployment has lost its file, or the file's mode.
            var programs = Files.isDirectory(settings.folder()) ? launcher.programs() : List.<Launcher.Program>of();
            if (programs.isEmpty()) {
                throw new ConfigurationException("There is no executable file in "
                        + settings.folder().toAbsolutePath() + ". Add one, or set exec.folder.");
            }
            var outcome = run(programs, request);
            if (outcome.answer.terminate()) {
                return respond(outcome);
            }
            request.set(STATE, requireNonNull(outcome.answer.state()));
            var response = next.handle(request);
            var headers =
                    response.headers().withDefaults(outcome.answer.headers().without("Set-Cookie"));
            for (var cookie : outcome.answer.headers().all("Set-Cookie")) {
                headers = headers.plus("Set-Cookie", cookie);
            }
            return response.withHeaders(headers);
        };
    }

    @Override
    public void close() {
        launcher.close();
        Folders.delete(scratch);
    }

    private Outcome run(List<Launcher.Program> programs, Request request) throws IOException, InterruptedException {
        var input = describe(request);
        var folder = Files.createTempDirectory(
                Files.createDirectories(scratch, Folders.permissions(scratch, "rwx------")), "request");
        request.onClose(() -> Folders.delete(folder));
        var requestBody = Files.createFile(folder.resolve("request"), Folders.permissions(folder, "rw-------"));
        var responseBody = Files.createFile(folder.resolve("response"), Folders.permissions(folder, "rw-------"));
        request.spool(requestBody); // Before it takes a slot, which a slow client could otherwise keep.
        input.put("req_body", requestBody.toString()).put("res_body", responseBody.toString());
        if (!slots.tryAcquire()) {
            throw new ReinhardtException(
                    ErrorKind.UNAVAILABLE,
                    "All " + settings.maxProcesses() + " processes are busy. Raise exec.max_processes.");
        }
        try {
            var all = new Answer(null, Headers.empty(), input.objectNode(), false);
            for (var program : programs) {
                var answer =
                        launcher.run(program, ASCII.writeValueAsString(input.set("state", all.state())), responseBody);
                all = new Answer(
                        answer.status() == null ? all.status() : answer.status(),
                        answer.headers().withDefaults(all.headers()),
                        answer.state() == null ? all.state() : answer.state(),
                        answer.terminate());
                if (all.terminate()) {
                    break;
                }
            }
            return new Outcome(all, responseBody);
        } catch (ProgramFault e) {
            Files.deleteIfExists(responseBody);
            Files.writeString(responseBody, e.status == 504 ? "A program took too long.\n" : "A program failed.\n");
            return new Outcome(
                    new Answer(e.status, Headers.empty().plus("Content-Type", "text/plain; charset=utf-8"), null, true),
                    responseBody);
        } finally {
            slots.release();
        }
    }

    private static ObjectNode describe(Request request) {
        var input = JsonMapper.shared()
                .createObjectNode()
                .put("method", request.method())
                .put("path", request.path());
        var query = input.putObject("query");
        for (var name : request.query().names()) {
            var values = request.query().all(name);
            query.set(name, JsonMapper.shared().valueToTree(values.size() == 1 ? values.getFirst() : values));
        }
        var headers = new LinkedHashMap<String, String>();
        request.headers()
                .forEach((name, value) -> headers.merge(
                        name.toLowerCase(Locale.ROOT),
                        value,
                        (earlier, later) -> earlier + (name.equalsIgnoreCase("Cookie") ? "; " : ", ") + later));
        headers.forEach(input.putObject("headers")::put);
        return input;
    }

    private static Response respond(Outcome outcome) {
        int status = requireNonNullElse(outcome.answer.status(), 200);
        var response = Response.of(status).withHeaders(outcome.answer.headers());
        long size = status == 204 || status == 304 || !Files.isRegularFile(outcome.body)
                ? 0
                : outcome.body.toFile().length();
        return size == 0
                ? response
                : response.withDefaultHeader("Content-Type", "application/octet-stream")
                        .withContent(new Content.Streamed(OptionalLong.of(size), out -> Files.copy(outcome.body, out)));
    }
}
