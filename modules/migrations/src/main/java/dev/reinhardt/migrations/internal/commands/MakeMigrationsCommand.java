package dev.reinhardt.migrations.internal.commands;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.internal.drafting.Autodetector;
import dev.reinhardt.migrations.internal.drafting.Decisions;
import dev.reinhardt.migrations.internal.drafting.Drafter;
import dev.reinhardt.migrations.internal.drafting.MigrationWriter;
import dev.reinhardt.migrations.internal.drafting.Questioner;
import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.drafting.Unrecorded;
import dev.reinhardt.migrations.internal.editor.LockAdvice;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes migrations for what has changed in the models. It needs no database. */
@Command(name = "makemigrations", description = "Writes migrations for what has changed in the models.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class MakeMigrationsCommand implements Callable<Integer> {
    private final Workspace workspace;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "APP", description = "Only these apps.")
    List<String> apps = new ArrayList<>();

    @Option(names = "--check", description = "Writes nothing, and fails if a migration is missing.")
    boolean check;

    @Option(names = "--dry-run", description = "Prints the migrations instead of writing them.")
    boolean dryRun;

    @Option(names = "--empty", description = "Writes a migration with no steps, to fill in.")
    boolean empty;

    @Option(names = "--merge", description = "Joins migrations that two branches have added.")
    boolean merge;

    @Option(names = "--online", description = "Uses the steps that keep a PostgreSQL table writable.")
    boolean online;

    @Option(names = "--noinput", description = "Asks nothing, even at a terminal.")
    boolean noInput;

    @Option(names = "--name", paramLabel = "NAME", description = "What follows the migration's number.")
    @Nullable
    String name;

    @Option(
            names = "--rename",
            paramLabel = "OLD=NEW",
            description = "Says that a table, a table.column or an enum's table.column.CONSTANT was renamed.")
    Map<String, String> renames = new HashMap<>();

    @Option(
            names = "--drop",
            paramLabel = "NAME",
            description = "Accepts the loss of a table, a table.column or an enum's table.column.CONSTANT.")
    Set<String> drops = new HashSet<>();

    @Option(
            names = "--fill",
            paramLabel = "COLUMN=VALUE",
            description = "Gives existing rows a value in a table.column that now needs one.")
    Map<String, String> fills = new HashMap<>();

    @Option(
            names = "--filled",
            paramLabel = "COLUMN",
            description = "Says that a table.column which now needs a value has one in every row.")
    Set<String> filled = new HashSet<>();

    public MakeMigrationsCommand(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public Integer call() {
        var out = spec.commandLine().getOut();
        var graph = workspace.graph();
        var known = new TreeSet<>(graph.apps());
        workspace.models().forEach(model -> known.add(model.app()));
        apps.stream().filter(app -> !known.contains(app)).findFirst().ifPresent(app -> {
            throw new ConfigurationException(
                    "No model has the app \"%s\".%s".formatted(app, Names.didYouMean(app, known)));
        });
        var drafts = drafts(graph);
        if (drafts.isEmpty()) {
            out.println(merge ? "No migrations need merging." : "No changes detected.");
            return 0;
        }
        var packages =
                drafts.stream().map(draft -> packageOf(draft.app(), graph)).toList();
        var schema = MigrationGraph.replay(graph.all());
        for (int i = 0; i < drafts.size(); i++) {
            var draft = drafts.get(i);
            var source = MigrationWriter.source(draft, packages.get(i));
            if (check || dryRun) {
                out.println(draft + (check ? " is missing:" : " would be:\n\n" + source));
            } else {
                out.println(draft + ": "
                        + workspace.writeSource(packages.get(i), MigrationWriter.className(draft), source));
            }
            draft.steps().forEach(step -> out.println("  " + StepText.describe(step)));
            LockAdvice.of(draft.steps(), schema).forEach(warning -> out.println("  Warning: " + warning.text()));
            schema = schema.after(draft);
        }
        return check ? 1 : 0;
    }

    private List<Drafter.Draft> drafts(MigrationGraph graph) {
        var drafter = new Drafter(graph, name);
        if (merge) {
            return graph.apps().stream()
                    .filter(app -> graph.leaves(app).size() > 1)
                    .map(app -> drafter.next(app, List.of(), "merge"))
                    .toList();
        }
        graph.requireNoConflict();
        if (empty) {
            if (apps.isEmpty()) {
                throw new ConfigurationException("--empty needs the app: manage makemigrations APP --empty");
            }
            return apps.stream()
                    .map(app -> drafter.next(app, List.of(), "data"))
                    .toList();
        }
        var console = noInput ? null : System.console();
        var questioner = new Questioner(
                renames,
                drops,
                fills,
                filled,
                console == null || !console.isTerminal()
                        ? null
                        : prompt -> Optional.ofNullable(console.readLine("%s", prompt))
                                .orElseThrow(
                                        () -> new ConfigurationException("The input ended, so nothing was written.")));
        var before = workspace.migratedSchema();
        var wanted = workspace.modelSchema();
        var steps = Autodetector.diff(before, wanted, check ? Decisions.ASSUMED : questioner.knowing(graph.apps()));
        if (!check) {
            questioner.finish();
        }
        var owners = workspace.models().stream()
                .filter(ModelType::isManaged)
                .collect(Collectors.toMap(model -> model.table().name(), ModelType::app));
        var drafts = drafter.draft(
                Unrecorded.with(online ? LockAdvice.online(steps) : steps, before, wanted, owners), owners);
        // The chosen apps' migrations, and the new ones that they depend on.
        var needed = new MigrationGraph(Stream.concat(graph.declared().stream(), drafts.stream())
                        .toList())
                .withAncestors(drafts.stream()
                        .<Migration>map(draft -> draft)
                        .filter(draft -> apps.isEmpty() || apps.contains(draft.app()))
                        .toList());
        return drafts.stream().filter(needed::contains).toList();
    }

    private String packageOf(String app, MigrationGraph graph) {
        var existing = graph.of(app).stream()
                .map(migration -> migration.getClass().getPackageName())
                .reduce((_, last) -> last);
        var home = existing.orElseGet(() -> workspace.models().stream()
                .filter(model -> model.app().equals(app))
                .findFirst()
                .orElseThrow()
                .type()
                .getPackageName());
        if (!check && !dryRun) {
            workspace.requireSource(app, home);
        }
        boolean shared = workspace.models().stream()
                .anyMatch(model -> model.type().getPackageName().equals(home)
                        && !model.app().equals(app));
        return existing.orElse(home + ".migrations" + (shared ? "." + app : ""));
    }
}
