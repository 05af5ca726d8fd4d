package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.drafting.MigrationWriter;
import dev.reinhardt.migrations.internal.drafting.Squash;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes one migration that stands for many. It needs no database. */
@Command(name = "squashmigrations", description = "Writes one migration that stands for an app's first so many.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class SquashMigrationsCommand implements Runnable {
    private final Workspace workspace;

    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "APP")
    String app = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "LAST",
            description = "The start of the last one's name. By default, the app's latest.")
    @Nullable
    String last;

    @Option(
            names = "--without-data-steps",
            description = "Leaves out every runSql and runJava, which a new database then never runs.")
    boolean withoutData;

    public SquashMigrationsCommand(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public void run() {
        var graph = workspace.graph();
        graph.requireNoConflict();
        var end = last == null ? graph.require(app).getLast() : graph.find(app, last);
        var squash = Squash.of(graph, end, !withoutData);
        var home = end.getClass().getPackageName();
        workspace.requireSource(app, home);
        var out = spec.commandLine().getOut();
        out.println(
                squash + ": " + workspace.writeSource(home, MigrationWriter.className(squash), squash.source(home)));
        out.printf(
                "  It replaces %d migrations, with %d steps. Keep their files until every database has applied them all.%n",
                squash.replaces().size(), squash.steps().size());
        if (squash.steps().stream().anyMatch(Step.RunJava.class::isInstance)) {
            out.println("  It takes its Java steps from those files. Move that code into it before you delete them.");
        }
    }
}
