package dev.reinhardt.cli;

import dev.reinhardt.admin.AdminApp;
import dev.reinhardt.admin.internal.site.BrowsedDatabase;
import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.app.internal.InProcessWorker;
import dev.reinhardt.core.App;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.migrations.internal.inspect.Adoption;
import dev.reinhardt.settings.Engine;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Serves the admin on a database, from models that are written and compiled on the spot. */
@Command(
        name = "browse",
        description =
                "Serves the admin on an existing database, on this machine only. It needs no project, and leaves no trace there.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BrowseCommand implements Callable<Integer> {
    private static final String PACKAGE = "browsed";
    private static final String LOOPBACK = "127.0.0.1";

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "DATABASE_URL",
            description = "Such as postgres://user@host/name, mysql://user@host/name, or the path of a SQLite file.")
    String url;

    @Option(names = "--port", paramLabel = "N", description = "By default 8000. With 0, any that is free.")
    int port = 8000;

    @Option(
            names = "--write",
            description = "Lets you add, change and delete rows. Without it, the connection can only read.")
    boolean write;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 0 || port > 65_535) {
            throw new ConfigurationException(port + " is not a port. Use one from 0 to 65535.");
        }

        var database = ExistingDatabase.of(url);
        var settings = settings(database);
        say("Reading the tables of " + database.settings() + " ...");
        Adoption adoption;
        try (var db = database.openToRead()) {
            adoption = Adoption.of(
                    db,
                    new Adoption.Target(PACKAGE, ExistingDatabase.label(database.name()), true, List.of()),
                    List.of());
            if (write && db.engine() == Engine.SQLITE) {
                // The file would keep the mode that projects use.
                settings.put(
                        "databases.browsed.options.journal_mode",
                        db.sql("PRAGMA journal_mode").first(String.class).orElseThrow());
            }
        }
        adoption.summary().forEach(this::say);
        if (adoption.modelCount() == 0) {
            throw new ConfigurationException(
                    "There is nothing to browse. Check the name of the database, and the rights of its user.");
        }
        say("Compiling their models ...");
        var project = new ScratchProject(PACKAGE);
        var open = new ConcurrentLinkedDeque<AutoCloseable>(List.of(project));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> closeAll(open)));
        var models = project.compile(adoption.sources());
        say("Starting the admin ...");
        var link = new LoginLink();
        App extras = () -> List.of(link, new BrowsedDatabase(PACKAGE, write));
        var application = Reinhardt.project(models)
                .with(new AdminApp())
                .with(extras)
                .directory(project.folder)
                .settings(builder -> settings.forEach(builder.environment(Map.of())::set))
                .start();
        open.push(application);
        Migrator.create(
                        application.get(Database.class),
                        application.get(Installed.class).all(Migration.class))
                .migrate();
        var worker = new InProcessWorker(application);
        worker.start();
        open.push(worker);
        var server = application.serve(LOOPBACK, port);
        open.push(server);
        say("\nOpen this link. It logs in once:\n\n  %s%s\n\n%s Stop with Ctrl-C."
                .formatted(
                        server.url().toString().replaceFirst("/$", ""),
                        link.path(),
                        write
                                ? "Changes are written to the database."
                                : "It can only read; --write lets it change rows."));
        server.join();
        return 0;
    }

    /** Cookies know no ports, so theirs must not replace those of a project on this machine. */
    private Map<String, Object> settings(ExistingDatabase database) {
        var settings = new HashMap<String, Object>(Map.of(
                "secret_key", Tokens.random(48),
                "allowed_hosts", List.of(LOOPBACK, "localhost"),
                "admin.title", database.name(),
                "auth.pages", false,
                "databases.browsed.url", database.url(),
                "databases.browsed.read_only", !write,
                "databases.browsed.pool_size", 4));
        var suffix = "_browse_" + Tokens.random(6);
        Stream.of("session", "csrf", "messages")
                .forEach(cookie -> settings.put(cookie + ".cookie_name", cookie + suffix));
        return settings;
    }

    private void closeAll(Collection<AutoCloseable> open) {
        for (var each : open) {
            try {
                each.close();
            } catch (Exception e) {
                spec.commandLine().getErr().println("Could not clean up: " + e);
            }
        }
    }

    private void say(String line) {
        spec.commandLine().getOut().println(line);
    }
}
