package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.internal.execution.History;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists the migrations. */
@Command(name = "showmigrations", description = "Lists the migrations, and marks those that are applied.")
public final class ShowMigrationsCommand extends DatabaseCommand {
    @Parameters(paramLabel = "APP", description = "Only these apps.")
    List<String> apps = new ArrayList<>();

    public ShowMigrationsCommand(Workspace workspace) {
        super(workspace);
    }

    @Override
    int execute() {
        var history = new History(db(), workspace.migrations());
        var entries = new TreeMap<>(history.read());
        var graph = new MigrationGraph(workspace.migrations(), history.partlySquashed(entries));
        for (var app : apps.isEmpty() ? graph.apps() : apps) {
            graph.require(app).forEach(migration -> print(line(migration, entries.remove(migration.id()))));
        }
        entries.keySet().stream()
                .filter(id -> apps.isEmpty() && !graph.knows(id))
                .forEach(id -> print("[?] " + id + " (applied, but not in this project)"));
        return 0;
    }

    private static String line(Migration migration, History.@Nullable Entry entry) {
        if (entry == null || entry.finished()) {
            return (entry == null ? "[ ] " : "[X] ") + migration;
        }
        return "[-] %s (%d of %d steps)"
                .formatted(migration, entry.steps(), migration.steps().size());
    }
}
