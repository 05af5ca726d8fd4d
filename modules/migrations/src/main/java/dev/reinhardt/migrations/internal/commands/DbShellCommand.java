package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.settings.Engine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Starts the database's own client. */
@Command(name = "dbshell", description = "Starts the database's own client: sqlite3, psql or mysql.")
public final class DbShellCommand extends DatabaseCommand {
    @Parameters(paramLabel = "ARGUMENT", description = "For the client, after --.")
    List<String> arguments = new ArrayList<>();

    public DbShellCommand(Workspace workspace) {
        super(workspace);
    }

    @Override
    int execute() throws InterruptedException {
        var settings = workspace.databases().settings(database);
        var command = new ArrayList<String>();
        var process = new ProcessBuilder(command).inheritIO();
        // A password goes in the environment, where other users cannot list it.
        var environment = process.environment();
        switch (settings.engine()) {
            case SQLITE ->
                command.addAll(List.of(
                        "sqlite3",
                        "-cmd",
                        "PRAGMA foreign_keys = ON",
                        workspace
                                .directory()
                                .resolve(settings.name().orElse("db.sqlite3"))
                                .toString()));
            case POSTGRESQL, COCKROACHDB -> {
                command.add("psql");
                environment.putAll(Map.of(
                        "PGHOST",
                        settings.host(),
                        "PGDATABASE",
                        settings.name().orElseThrow(),
                        "PGPORT",
                        settings.port()
                                .orElse(settings.engine() == Engine.POSTGRESQL ? 5432 : 26257)
                                .toString()));
                settings.user().ifPresent(user -> environment.put("PGUSER", user));
                settings.password().ifPresent(password -> environment.put("PGPASSWORD", password.reveal()));
                settings.options()
                        .forEach((key, value) -> environment.putAll(
                                key.startsWith("ssl") ? Map.of("PG" + key.toUpperCase(Locale.ROOT), value) : Map.of()));
            }
            case MYSQL -> {
                command.addAll(List.of(
                        "mysql",
                        "--protocol=tcp",
                        "--host=" + settings.host(),
                        "--port=" + settings.port().orElse(3306),
                        "--database=" + settings.name().orElseThrow()));
                settings.user().ifPresent(user -> command.add("--user=" + user));
                settings.password().ifPresent(password -> environment.put("MYSQL_PWD", password.reveal()));
            }
        }
        command.addAll(arguments);
        try {
            return process.start().waitFor();
        } catch (IOException e) {
            throw new ConfigurationException(
                    "dbshell needs the program %s. Install it, and put it on the PATH.".formatted(command.getFirst()),
                    e);
        }
    }
}
