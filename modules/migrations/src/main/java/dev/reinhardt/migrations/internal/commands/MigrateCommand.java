package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.migrations.Migrator;
import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.editor.SchemaEditor;
import dev.reinhardt.migrations.internal.execution.PlannedMigration;
import dev.reinhardt.settings.Engine;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Applies or undoes migrations. */
@Command(name = "migrate", description = "Applies the migrations, or goes forward or back to one.")
public final class MigrateCommand extends DatabaseCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "APP", description = "Only this app, and what it needs.")
    @Nullable
    String app;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TARGET",
            description = "The start of a migration's name, or zero for none.")
    @Nullable
    String target;

    @Option(names = "--plan", description = "Shows what would be done.")
    boolean plan;

    @Option(names = "--fake", description = "Changes the history, and not the tables.")
    boolean fake;

    @Option(names = "--fake-initial", description = "Takes over tables that exist already.")
    boolean fakeInitial;

    @Option(
            names = "--accept-edits",
            description = "Takes edited migrations as they now are, without running them again.")
    boolean acceptEdits;

    @Option(
            names = "--lock-timeout",
            paramLabel = "TIME",
            description = "How long a step waits for a table's lock; 10s by default.")
    @Nullable
    Duration lockTimeout;

    public MigrateCommand(Workspace workspace) {
        super(workspace);
    }

    @Override
    int execute() {
        var migrator = Migrator.create(db(), workspace.migrations())
                .progress(this::print)
                .fake(fake)
                .fakeInitial(fakeInitial)
                .acceptEdits(acceptEdits);
        if (lockTimeout != null) {
            migrator.lockTimeout(lockTimeout);
        }
        var plans = plan ? migrator.plan(app, target) : List.<PlannedMigration>of();
        for (var planned : plans) {
            boolean faked = migrator.isFaked(planned);
            print((planned.forward() ? "Apply " : "Unapply ") + planned.migration() + (faked ? " (faked)" : ""));
            if (faked) {
                continue;
            }
            planned.steps().forEach(step -> print("  " + StepText.describe(step)));
            SchemaEditor.of(db()).shortcomings(planned.steps()).forEach(text -> print("  Warning: " + text));
            planned.warnings().stream()
                    .filter(_ -> db().engine() == Engine.POSTGRESQL)
                    .forEach(warning -> print("  Warning: " + warning.text()));
        }
        if (plan ? plans.isEmpty() : migrator.run(app, target).isEmpty()) {
            print("No migrations to apply.");
        }
        if (workspace.hasUnmigratedChanges()) {
            print("The models have changes that no migration holds. Run: manage makemigrations");
        }
        return 0;
    }
}
