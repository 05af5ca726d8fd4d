package dev.reinhardt.cli;

import dev.reinhardt.app.internal.Logs;
import dev.reinhardt.exec.ExecSettings;
import dev.reinhardt.exec.Executables;
import dev.reinhardt.http.HttpSettings;
import dev.reinhardt.http.Router;
import dev.reinhardt.server.Server;
import dev.reinhardt.server.ServerSettings;
import dev.reinhardt.settings.LoggingSettings;
import dev.reinhardt.settings.Settings;
import dev.reinhardt.settings.Source;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A server that is nothing but a folder of programs. */
@Command(
        name = "serve-middlewares",
        description = "Serves each request with the programs in ./middlewares/, on HOST (127.0.0.1) and PORT (8888).",
        footer =
                "%nOther settings of [exec], [http], [server] and [logging] come from variables such as REINHARDT_EXEC_MAX_OUTPUT.")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class ServeMiddlewaresCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--folder", paramLabel = "FOLDER", description = "In place of ./middlewares.")
    @Nullable
    String folder;

    @Option(names = "--timeout", paramLabel = "TIME", description = "How long one program may take. By default 30s.")
    @Nullable
    String timeout;

    @Option(
            names = "--max-processes",
            paramLabel = "N",
            description = "How many requests may run programs at once. By default 128.")
    @Nullable
    String maxProcesses;

    @Option(names = "--max-body", paramLabel = "SIZE", description = "The largest request body. By default 1GB.")
    @Nullable
    String maxBody;

    @Option(names = "--argument", description = "Passes the JSON as the first argument, not on standard input.")
    @Nullable
    Boolean argument;

    @Override
    public Integer call() throws InterruptedException {
        var builder = Settings.builder()
                .source(Source.environment())
                .source(Source.of(
                        "the defaults of serve-middlewares",
                        1,
                        () -> Map.of("server.port", 8888, "http.max_upload", "1GB", "http.slash_redirect", false)));
        Stream.of(ExecSettings.class, HttpSettings.class, ServerSettings.class, LoggingSettings.class)
                .forEach(builder::fragment);
        BiConsumer<String, @Nullable Object> set = (key, value) -> Optional.ofNullable(value)
                .filter(given -> !given.equals(""))
                .ifPresent(given -> builder.set(key, given));
        set.accept("server.host", System.getenv("HOST"));
        set.accept("server.port", System.getenv("PORT"));
        set.accept("exec.folder", folder);
        set.accept("exec.timeout", timeout);
        set.accept("exec.max_processes", maxProcesses);
        set.accept("exec.argument", argument);
        set.accept("http.max_upload", maxBody);
        var settings = builder.load();
        Logs.configure(settings.get(LoggingSettings.class));
        var exec = settings.get(ExecSettings.class);
        if (!Files.isDirectory(exec.folder())) {
            spec.commandLine()
                    .getErr()
                    .println("There is no folder " + exec.folder() + " yet, so every answer is 404.");
        }
        try (var programs = Executables.create(exec);
                var server = Server.start(
                        Router.create()
                                .with((request, _) -> programs.handle(request))
                                .build(options -> options.settings(settings.get(HttpSettings.class))),
                        settings.get(ServerSettings.class))) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try (programs;
                        server) {
                    spec.commandLine().getOut().println("Stopping.");
                }
            }));
            spec.commandLine().getOut().println("Serving at " + server.url());
            server.join();
        }
        return 0;
    }
}
