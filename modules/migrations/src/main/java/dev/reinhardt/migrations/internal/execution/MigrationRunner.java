package dev.reinhardt.migrations.internal.execution;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Database;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.editor.Action;
import dev.reinhardt.migrations.internal.editor.PostgresEditor;
import dev.reinhardt.migrations.internal.editor.SchemaEditor;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs one planned migration: in one transaction where it can, and otherwise so that a failed run can resume. */
public record MigrationRunner(Database db, SchemaEditor editor, History history, LockWaits waits) {
    public void run(PlannedMigration planned) {
        var migration = planned.migration();
        boolean onlyData = planned.steps().stream().noneMatch(Step.OnTable.class::isInstance);
        // MySQL commits at each change to the schema, and raw SQL may be one.
        boolean atomic = migration.atomic()
                && (editor.undoesSchemaChanges()
                        || (onlyData && planned.steps().stream().noneMatch(Step.RunSql.class::isInstance)));
        if (atomic || planned.stages().isEmpty()) {
            transaction(planned.steps(), () -> {
                planned.stages()
                        .forEach(stage -> explaining(
                                planned, stage, true, () -> stage.actions().forEach(action -> action.run(db))));
                finish(planned);
            });
            return;
        }
        planned.stages().forEach(stage -> explaining(planned, stage, false, () -> runAlone(planned, stage)));
        finish(planned);
    }

    public void finish(PlannedMigration planned) {
        history.write(
                planned.migration(),
                planned.forward() ? planned.migration().steps().size() : 0,
                0,
                planned.forward());
    }

    private void transaction(List<Step> steps, Runnable work) {
        editor.transaction(db, steps, () -> {
            waits.limitTransaction();
            work.run();
        });
    }

    private void runAlone(PlannedMigration planned, PlannedMigration.Stage stage) {
        // A step with nothing to do must still be noted as done.
        var actions = stage.actions().isEmpty() ? List.of(Action.NOTHING) : stage.actions();
        // A rebuild on SQLite stays one transaction.
        int size = editor.undoesSchemaChanges() && !(stage.step().isOnline() && editor instanceof PostgresEditor)
                ? actions.size()
                : 1;
        for (int first = stage.done(); first < actions.size(); first += size) {
            var group = actions.subList(first, first + size);
            int done = first + size;
            Runnable work = () -> {
                group.forEach(action -> action.run(db));
                int before = planned.forward() ? stage.number() - 1 : stage.number();
                int sign = planned.forward() ? 1 : -1;
                history.write(
                        planned.migration(),
                        done == actions.size() ? before + sign : before,
                        done == actions.size() ? 0 : sign * done,
                        false);
            };
            if (group.getFirst().alone()) {
                work.run();
            } else {
                transaction(List.of(stage.step()), work);
            }
        }
    }

    private static void explaining(
            PlannedMigration planned, PlannedMigration.Stage stage, boolean atomic, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            var steps = planned.migration().steps();
            var completed = IntStream.range(0, steps.size())
                    .filter(i -> planned.forward() ? i + 1 < stage.number() : i + 1 > stage.number())
                    .mapToObj(i -> "\n  " + (i + 1) + ". " + StepText.describe(steps.get(i)))
                    .collect(joining());
            var cause = cause(e);
            if (stage.step() instanceof Step.CreateTable
                    && String.valueOf(cause).contains("already exists")) {
                cause += "\nTo take over tables that exist, run: manage migrate --fake-initial";
            }
            var advice = atomic
                    ? "It was rolled back. Fix the cause, and run migrate again."
                    : "Completed steps:%s\nFix the cause, and run migrate again: it resumes at step %d."
                            .formatted(completed.isEmpty() ? " none" : completed, stage.number());
            var message = "%s failed at step %d (%s): %s\n%s"
                    .formatted(planned.migration(), stage.number(), StepText.describe(stage.step()), cause, advice);
            throw new ConfigurationException(message, e);
        }
    }

    private static @Nullable String cause(RuntimeException failure) {
        if (!(failure instanceof ConstraintException broken)) {
            return failure instanceof ReinhardtException ? failure.getMessage() : failure.toString();
        }
        var rule = broken.rule().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return "Existing rows break the %s constraint%s."
                .formatted(rule, broken.constraint().isEmpty() ? "" : " " + broken.constraint());
    }
}
