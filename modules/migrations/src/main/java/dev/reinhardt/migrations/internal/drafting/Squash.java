package dev.reinhardt.migrations.internal.drafting;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One migration that stands for an app's first so many. Their steps become the tables that they lead to, up to the first that may meet
 * rows: a data step, or one on a table from elsewhere. From there on they are kept as they are.
 */
public final class Squash extends Migration {
    private final List<Migration> members;
    private final List<Step> steps;

    private Squash(List<Migration> members, List<String> after, List<Step> steps, int lastNumber) {
        super(
                FORMAT_1,
                String.format(
                        Locale.ROOT, "%s.0001_squashed_%04d", members.getFirst().app(), lastNumber),
                after.toArray(String[]::new));
        this.members = members;
        this.steps = steps;
    }

    /** Throws a {@link ConfigurationException} where the result would not lead to the same tables. */
    public static Squash of(MigrationGraph graph, Migration last, boolean keepsData) {
        var ancestors = graph.withAncestors(List.of(last));
        var members = ancestors.stream()
                .filter(migration -> migration.app().equals(last.app()))
                .toList();
        if (members.size() < 2) {
            throw new ConfigurationException(
                    "%s is the app's first migration, so there is nothing to squash.".formatted(last));
        }
        var outside = ancestors.stream()
                .filter(migration -> !members.contains(migration))
                .toList();
        outside.stream()
                .filter(graph.withDescendants(members)::contains)
                .findFirst()
                .ifPresent(between -> {
                    throw new ConfigurationException(
                            "%s must run between two of these migrations. Squash only those before it: manage squashmigrations %s NAME"
                                    .formatted(between, last.app()));
                });
        var after = members.stream()
                .flatMap(member -> graph.before(member).stream())
                .filter(outside::contains)
                .map(Migration::id)
                .distinct()
                .toList();
        var steps = members.stream()
                .flatMap(member -> member.steps().stream())
                .filter(step -> keepsData || step instanceof Step.OnTable)
                .toList();
        var squash = new Squash(members, after, shortened(MigrationGraph.replay(outside), steps), last.number());
        squash.requireSameTables(graph);
        return squash;
    }

    private static List<Step> shortened(Schema before, List<Step> steps) {
        var onNewTables = steps.stream()
                .takeWhile(step -> step instanceof Step.OnTable on
                        && Drafter.own(on).stream().noneMatch(before::has))
                .toList();
        return Stream.<Step>concat(
                        Autodetector.diff(before, before.after(onNewTables), Decisions.ASSUMED).stream(),
                        steps.stream().skip(onNewTables.size()))
                .toList();
    }

    private void requireSameTables(MigrationGraph graph) {
        var squashed = new MigrationGraph(
                Stream.concat(graph.declared().stream(), Stream.of(this)).toList());
        if (!Autodetector.diff(
                        MigrationGraph.replay(squashed.all()), MigrationGraph.replay(graph.all()), Decisions.ASSUMED)
                .isEmpty()) {
            throw new ConfigurationException(
                    "Another app's migrations rely on the tables of %s as they were half-way. Squash fewer: manage squashmigrations %1$s NAME"
                            .formatted(app()));
        }
    }

    @Override
    public List<Step> steps() {
        return steps;
    }

    @Override
    public List<String> replaces() {
        return members.stream().map(Migration::id).toList();
    }

    /** A data step ran in a transaction without changes to the schema, and on SQLite needs that for its cascades. */
    @Override
    public boolean atomic() {
        return super.atomic() && steps.stream().allMatch(Step.OnTable.class::isInstance);
    }

    /** The code of a Java step cannot be written out, so the source takes it from the migration that has it. */
    public String source(String packageName) {
        var borrowed = new ArrayDeque<String>();
        for (var member : members) {
            var type = member.getClass();
            var all = member.steps();
            var name = String.valueOf(type.getCanonicalName()).replace(packageName + ".", "");
            IntStream.range(0, all.size())
                    .filter(i -> all.get(i) instanceof Step.RunJava)
                    .forEach(i -> borrowed.add("new " + name + "().steps().get(" + i + ")"));
        }
        return MigrationWriter.source(this, packageName, step -> switch (step) {
            case Step.RunJava _ -> borrowed.remove();
            case Step.RunSql sql -> StepText.source(sql) + StepText.optional("reversedBy", sql.backward());
            default -> StepText.source(step);
        });
    }
}
