package dev.reinhardt.app;

import dev.reinhardt.core.Check;
import dev.reinhardt.core.Installed;
import dev.reinhardt.core.Problem;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Model;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Safeguards;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import java.util.ArrayList;
import java.util.List;

/** Finds the models that a policy or soft delete of another model leaves exposed, and history that has no table. */
final class SafeguardsCheck implements Check {
    @Override
    public List<Problem> run(Injector injector) {
        var installed = injector.get(Installed.class);
        var models = ModelType.allOf(installed);
        var problems = new ArrayList<Problem>();
        for (var model : models) {
            if (model.safeguards().isTracked() && !models.contains(Safeguards.history())) {
                problems.add(Problem.error(
                        "models.no-history-app",
                        model.toString(),
                        "It is @Tracked, and history has no table.",
                        "Add HistoryApp.class to @Project(apps = ...), and run: manage migrate"));
            }
            if (model.safeguards().isLive()
                    && injector.get(Database.class).executor().announcer().isEmpty()) {
                problems.add(Problem.error(
                        "models.no-live-app",
                        model.toString(),
                        "It is @Live, and nothing carries its changes.",
                        "Add LiveApp.class to @Project(apps = ...), and run: manage migrate"));
            }
            // A link table is reached only through its relation, which guards it.
            if (model.type().isAnnotationPresent(Model.class)) {
                model.safeguards().guardedReferences().forEach(reference -> check(model, reference, problems));
            }
        }
        return problems;
    }

    private static void check(ModelType<?> model, RefField<?, ?, ?> reference, List<Problem> problems) {
        var target = reference.target();
        if (target.safeguards().hidesRowsFromViewers() && !model.safeguards().hidesRowsFromViewers()) {
            problems.add(Problem.warning(
                    "models.no-policy",
                    model.toString(),
                    "It refers to %s, which has a row policy, and every viewer can read its own rows."
                            .formatted(target.name()),
                    "Add a @Policy method that returns %s.matches(...). If its rows are public, return Condition.all(List.of())."
                            .formatted(model.constant(reference.name()))));
        }
        boolean cascades = model.table().constraints(Constraint.References.class).stream()
                .anyMatch(key -> key.onDelete() == OnDelete.CASCADE
                        && key.column().equals(reference.columns().getFirst().name()));
        if (cascades
                && target.safeguards().deletesSoftly()
                && !model.safeguards().deletesSoftly()) {
            problems.add(Problem.warning(
                    "models.no-soft-delete",
                    model.toString(),
                    "It cascades from %s, which is deleted softly, so its rows stay in view until that is purged."
                            .formatted(target.name()),
                    "Mark it @SoftDelete too."));
        }
    }
}
