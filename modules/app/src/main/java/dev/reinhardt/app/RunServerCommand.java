package dev.reinhardt.app;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.app.internal.DevTools;
import dev.reinhardt.app.internal.DevTools.Serving;
import dev.reinhardt.app.internal.Generation;
import dev.reinhardt.core.ByteSize;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.internal.Alarm;
import dev.reinhardt.server.Server;
import dev.reinhardt.server.ServerSettings;
import dev.reinhardt.settings.Settings;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Serves the project until the process is told to stop, and then lets running requests finish. */
@Command(name = "runserver", description = "Serves the project. In development, it reloads when a file changes.")
final class RunServerCommand extends PrintingCommand {

    private static final Pattern ADDRESS = Pattern.compile("(?:\\[?(.+?)]?:)?(\\d{1,5})");

    private static final ByteSize MAX_COLLECTED = ByteSize.ofMegabytes(200);

    private final Application application;

    @Parameters(
            paramLabel = "[HOST:]PORT",
            arity = "0..1",
            description = "By default server.host and server.port: 127.0.0.1:8000.")
    @Nullable
    String address;

    @picocli.CommandLine.Option(names = "--noreload", description = "Keeps the code that it started with.")
    boolean noReload;

    RunServerCommand(Application application) {
        this.application = application;
    }

    /** Whether these arguments are an address or nothing, so that the start need not wait for the parser to load. */
    static boolean arePlain(List<String> arguments) {
        return arguments.size() <= 1 && arguments.stream().noneMatch(argument -> argument.startsWith("-"));
    }

    @Override
    public Integer call() {
        return serve(address, spec.commandLine().getOut());
    }

    int serve(@Nullable String address, PrintWriter out) {
        var settings = application.get(ServerSettings.class);
        var match = ADDRESS.matcher(requireNonNullElse(address, Integer.toString(settings.port())));
        if (!match.matches() || Integer.parseInt(match.group(2)) > 65_535) {
            throw new ConfigurationException(
                    "\"%s\" is not an address. Write it like 8000 or 0.0.0.0:8000.".formatted(address));
        }
        Server.preload();
        var first = new Generation(application);
        boolean reloads = !noReload
                && application.get(Settings.class).profile().isDevelopment()
                && application.injector().has(Key.of(DevTools.class));
        // Whichever thread closes the project, requests and then tasks have finished before.
        try (Serving serving = reloads ? application.get(DevTools.class).reloading(first) : first;
                var server = Server.start(
                        serving::dispatcher,
                        settings.at(
                                requireNonNullElse(match.group(1), settings.host()),
                                Integer.parseInt(match.group(2))))) {
            first.startWorker();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try (serving;
                        server) {
                    serving.beginStop();
                    out.println("Stopping.");
                }
            }));
            out.println("Serving at " + server.url());
            try (var _ = Alarm.after(Duration.ofSeconds(1), RunServerCommand::shrinkHeap)) {
                server.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    /** A start fills the heap with garbage, and the JVM would keep that room for good. A large heap would pause for too long. */
    private static void shrinkHeap() {
        var runtime = Runtime.getRuntime();
        if (runtime.totalMemory() - runtime.freeMemory() < MAX_COLLECTED.bytes()) {
            System.gc();
        }
    }
}
