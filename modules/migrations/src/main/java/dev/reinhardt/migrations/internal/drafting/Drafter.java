package dev.reinhardt.migrations.internal.drafting;

import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Deals the steps of a change out to new migrations: one for each app, or more where apps need each other in turn. */
public final class Drafter {
    /** A migration that has no file yet. */
    public static final class Draft extends Migration {
        private final List<Step> steps;

        public Draft(String id, Collection<String> after, List<? extends Step> steps) {
            super(FORMAT_1, id, after.toArray(String[]::new));
            this.steps = List.copyOf(steps);
        }

        @Override
        public List<Step> steps() {
            return steps;
        }
    }

    private static final int MAX_NAME = 40;

    private final List<Migration> known;
    private final @Nullable String name;

    public Drafter(MigrationGraph graph, @Nullable String name) {
        this.known = new ArrayList<>(graph.declared());
        this.name = name;
    }

    /** {@code owners} gives the app of each model's table. */
    public List<Draft> draft(List<Step.OnTable> steps, Map<String, String> owners) {
        var drafts = new ArrayList<Draft>();
        var waiting = new ArrayList<>(steps);
        while (!waiting.isEmpty()) {
            var app = owner(waiting.getFirst(), owners);
            var mine = new ArrayList<Step.OnTable>();
            var others = new ArrayList<Step.OnTable>();
            var blocked = new HashSet<String>();
            var schema = MigrationGraph.replay(new MigrationGraph(known).all());
            for (var step : waiting) {
                var touched = touched(step, schema);
                boolean ready = owner(step, owners).equals(app) && Collections.disjoint(touched, blocked);
                (ready ? mine : others).add(step);
                if (!ready) {
                    blocked.addAll(touched);
                }
                schema = schema.after(step);
            }
            drafts.add(next(app, mine, ""));
            waiting = others;
        }
        return drafts;
    }

    /** The next migration of an app, after all that its steps depend on. */
    public Draft next(String app, List<Step.OnTable> steps, String fallbackName) {
        var graph = new MigrationGraph(known);
        var apps = new TreeSet<>(Set.of(app));
        var schema = MigrationGraph.replay(new MigrationGraph(known).all());
        for (var step : steps) {
            var touched = touched(step, schema);
            boolean disturbs = disturbsReferrers(step, schema);
            graph.all().stream()
                    .filter(migration -> migration.steps().stream()
                            .anyMatch(earlier -> earlier instanceof Step.OnTable on
                                    && (!Collections.disjoint(own(on), touched)
                                            || (disturbs && targets(on).contains(step.table())))))
                    .forEach(migration -> apps.add(migration.app()));
            schema = schema.after(step);
        }
        int number = graph.lastNumber(app) + 1;
        var words =
                name != null ? name : steps.isEmpty() ? fallbackName : number == 1 ? "initial" : summary(app, steps);
        var draft = new Draft(
                String.format(Locale.ROOT, "%s.%04d_%s", app, number, words),
                apps.stream()
                        .flatMap(each -> graph.leaves(each).stream())
                        .map(Migration::id)
                        .toList(),
                steps);
        known.add(draft);
        return draft;
    }

    private static String summary(String app, List<Step.OnTable> steps) {
        var main = steps.stream()
                .filter(step -> !(step instanceof Step.RenameTable rename
                        && rename.fromModel().isEmpty()
                        && !rename.toModel().isEmpty()))
                .filter(step -> !(step instanceof Step.DropConstraint
                        || step instanceof Step.AddConstraint
                        || step instanceof Step.RenameConstraint))
                .toList();
        var words = StepText.describe((main.isEmpty() ? steps : main).getFirst())
                .toLowerCase(Locale.ROOT)
                .replaceFirst(" (table|column|constraint|model) ", " ")
                .replace(" " + app + "_", " ")
                .replaceAll("[^a-z0-9]+", "_");
        return words.substring(0, Math.min(words.length(), MAX_NAME)).replaceFirst("_$", "")
                + (main.size() > 1 ? "_and_more" : "");
    }

    private String owner(Step.OnTable step, Map<String, String> owners) {
        var app = owners.get(step instanceof Step.RenameTable rename ? rename.to() : step.table());
        return app != null
                ? app
                : new MigrationGraph(known)
                        .all().reversed().stream()
                                .filter(migration -> migration.steps().stream()
                                        .anyMatch(earlier ->
                                                earlier instanceof Step.OnTable on && own(on).contains(step.table())))
                                .findFirst()
                                .orElseThrow()
                                .app();
    }

    private static boolean disturbsReferrers(Step.OnTable step, Schema before) {
        if (step instanceof Step.DropConstraint drop) {
            return before.table(drop.table()).findConstraint(drop.name()).orElse(null)
                            instanceof Constraint.Indexed index
                    && index.unique();
        }
        return step instanceof Step.DropTable
                || (step instanceof Step.RenameTable moved && !moved.table().equals(moved.to()))
                || (step instanceof Step.AlterColumn alter
                        && isReferredTo(before, alter.table(), alter.column().name()))
                || (step instanceof Step.RenameColumn rename && isReferredTo(before, rename.table(), rename.column()));
    }

    private static boolean isReferredTo(Schema schema, String table, String column) {
        return schema.table(table).column(column).isKey()
                || schema.table(table).constraints(Constraint.Indexed.class).stream()
                        .anyMatch(index -> index.makesUnique(Set.of(column)));
    }

    private static Set<String> touched(Step.OnTable step, Schema before) {
        var tables = new HashSet<>(own(step));
        tables.addAll(targets(step));
        before.inverse(step).ifPresent(inverse -> tables.addAll(targets(inverse)));
        return tables;
    }

    static List<String> own(Step.OnTable step) {
        return step instanceof Step.RenameTable rename ? List.of(rename.table(), rename.to()) : List.of(step.table());
    }

    private static List<String> targets(Step step) {
        var constraints = step instanceof Step.CreateTable create
                ? create.definition().constraints()
                : step instanceof Step.AddConstraint add ? List.of(add.constraint()) : List.<Constraint>of();
        return constraints.stream()
                .flatMap(constraint ->
                        constraint instanceof Constraint.References key ? Stream.of(key.table()) : Stream.empty())
                .toList();
    }
}
