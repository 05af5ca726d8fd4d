package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.Databases;
import dev.reinhardt.db.policy.Viewers;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that works on one of the project's databases. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class DatabaseCommand implements Callable<Integer> {
    final Workspace workspace;

    @Spec
    CommandSpec spec;

    @Option(names = "--database", paramLabel = "NAME", description = "The database, if not the default one.")
    String database = Databases.DEFAULT;

    DatabaseCommand(Workspace workspace) {
        this.workspace = workspace;
    }

    final Database db() {
        return workspace.databases().get(database);
    }

    final void print(String line) {
        spec.commandLine().getOut().println(line);
    }

    /** They work on whole tables. */
    @Override
    public final Integer call() throws Exception {
        return Viewers.unrestricted(this::execute);
    }

    /** Gives the exit status. */
    abstract int execute() throws Exception;
}
