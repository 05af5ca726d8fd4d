package dev.reinhardt.app;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Problem;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.server.ServerSettings;
import dev.reinhardt.tasks.TaskQueue;
import dev.reinhardt.tasks.TasksPart;
import dev.reinhardt.tasks.TasksSettings;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Serves the project until the process is told to stop, and then lets running requests finish. */
@Command(name = "runserver", description = "Serves the project.")
final class RunServerCommand extends PrintingCommand {
    private static final Logger LOG = LoggerFactory.getLogger(Application.class);
    private static final Pattern ADDRESS = Pattern.compile("(?:\\[?(.+?)]?:)?(\\d{1,5})");

    private final Application application;

    @Parameters(
            paramLabel = "[HOST:]PORT",
            arity = "0..1",
            description = "By default server.host and server.port: 127.0.0.1:8000.")
    @Nullable
    String address;

    RunServerCommand(Application application) {
        this.application = application;
    }

    @Override
    public Integer call() throws InterruptedException {
        var settings = application.get(ServerSettings.class);
        var match = ADDRESS.matcher(requireNonNullElse(address, Integer.toString(settings.port())));
        if (!match.matches() || Integer.parseInt(match.group(2)) > 65_535) {
            throw new ConfigurationException(
                    "\"%s\" is not an address. Write it like 8000 or 0.0.0.0:8000.".formatted(address));
        }
        preflight();
        var server = application.serve(
                requireNonNullElse(match.group(1), settings.host()), Integer.parseInt(match.group(2)));
        // Whichever thread closes the project, the worker has finished its tasks before.
        try (server;
                var worker = application.get(TasksSettings.class).inProcess()
                                && !application
                                        .get(Installed.class)
                                        .all(TasksPart.class)
                                        .isEmpty()
                        ? application.get(TaskQueue.class).startWorker()
                        : null) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try (application;
                        worker) {
                    server.close();
                }
            }));
            print("Serving at " + server.url());
            server.join();
        }
        return 0;
    }

    /** Connects now, so that a wrong setting stops the start and not the first request. */
    private void preflight() {
        var db = application.get(Database.class);
        var problems = application.check();
        var errors = problems.stream()
                .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                .map(Problem::toString)
                .collect(joining("\n"));
        if (!errors.isEmpty()) {
            throw new ConfigurationException(errors);
        }
        problems.stream()
                .filter(problem -> problem.severity() == Problem.Severity.WARNING)
                .forEach(problem -> LOG.warn("{}", problem));
        var pending = Migrator.create(db, application.get(Installed.class).all(Migration.class))
                .pending();
        if (!pending.isEmpty()) {
            LOG.warn("These migrations are not applied: {}. Run: manage migrate", pending);
        }
    }
}
