package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.editor.SchemaEditor;
import dev.reinhardt.migrations.internal.execution.PlannedMigration;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import dev.reinhardt.settings.Engine;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a migration's SQL. */
@Command(name = "sqlmigrate", description = "Prints the SQL of a migration.")
public final class SqlMigrateCommand extends DatabaseCommand {
    @Parameters(index = "0", paramLabel = "APP")
    String app = "";

    @Parameters(index = "1", paramLabel = "NAME", description = "The start of the migration's name.")
    String name = "";

    @Option(names = "--backwards", description = "The SQL that undoes it.")
    boolean backwards;

    public SqlMigrateCommand(Workspace workspace) {
        super(workspace);
    }

    @Override
    int execute() {
        var graph = workspace.graph();
        var migration = graph.find(app, name);
        var before = MigrationGraph.replay(graph.withAncestors(List.of(migration)).stream()
                .filter(earlier -> !earlier.equals(migration))
                .toList());
        var planned = PlannedMigration.of(migration, !backwards, before, null, SchemaEditor.of(db()));
        planned.warnings().stream()
                .filter(_ -> db().engine() == Engine.POSTGRESQL)
                .forEach(warning -> print("-- Warning: " + warning.text()));
        if (db().engine() == Engine.SQLITE) {
            print("PRAGMA foreign_keys = OFF;");
        }
        for (var stage : planned.stages()) {
            print("-- " + StepText.describe(stage.step()));
            stage.actions()
                    .forEach(action -> print(action.text() + (action.text().startsWith("--") ? "" : ";")));
        }
        return 0;
    }
}
