package dev.reinhardt.migrations.internal.execution;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.editor.Action;
import dev.reinhardt.migrations.internal.editor.LockAdvice;
import dev.reinhardt.migrations.internal.editor.SchemaEditor;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One migration, to apply or undo, with all that it will do worked out.
 *
 * @param stages in the order in which they run
 */
public record PlannedMigration(Migration migration, boolean forward, Schema before, List<Stage> stages) {
    /** A step, or its inverse. {@code number} counts from 1; {@code done} is how many actions an earlier run finished. */
    public record Stage(int number, Step step, List<Action> actions, int done) {}

    /** {@code before} is the schema without any of this migration. With no editor, nothing is to be run. */
    public static PlannedMigration of(
            Migration migration,
            boolean forward,
            Schema before,
            History.@Nullable Entry entry,
            @Nullable SchemaEditor editor) {
        var steps = migration.steps();
        int inEffect = entry == null ? forward ? 0 : steps.size() : entry.steps();
        int partial = entry == null || editor == null ? 0 : forward ? entry.actions() : -entry.actions();
        if (partial < 0) {
            throw new ConfigurationException("%s stopped in the middle of a step. Let it finish going %s first."
                    .formatted(migration, forward ? "back" : "forward"));
        }
        var stages = new ArrayList<Stage>();
        var schema = before;
        for (int i = 0; i < steps.size(); i++) {
            var step = steps.get(i);
            var after = schema.after(step);
            if (forward && i >= inEffect) {
                stages.add(new Stage(
                        i + 1,
                        step,
                        editor == null ? List.of() : editor.actions(step, schema),
                        i == inEffect ? partial : 0));
            } else if (!forward && i < inEffect && editor != null) {
                var inverse = (editor.skips(step) ? Optional.of(step) : schema.inverse(step))
                        .orElseThrow(() -> new ConfigurationException(
                                "%s cannot be undone: \"%s\" has no way back. Add .reversedBy(...) to that step."
                                        .formatted(migration, StepText.describe(step))));
                stages.addFirst(
                        new Stage(i + 1, inverse, editor.actions(inverse, after), i + 1 == inEffect ? partial : 0));
            }
            schema = after;
        }
        return new PlannedMigration(migration, forward, before, stages);
    }

    public List<Step> steps() {
        return stages.stream().map(Stage::step).toList();
    }

    public List<LockAdvice.Warning> warnings() {
        return forward ? LockAdvice.of(migration.steps(), before) : List.of();
    }
}
