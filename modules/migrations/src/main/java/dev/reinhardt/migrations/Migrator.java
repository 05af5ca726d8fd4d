package dev.reinhardt.migrations;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.execution.Announcer;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.drafting.Autodetector;
import dev.reinhardt.migrations.internal.drafting.Decisions;
import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.editor.SchemaEditor;
import dev.reinhardt.migrations.internal.execution.History;
import dev.reinhardt.migrations.internal.execution.LockWaits;
import dev.reinhardt.migrations.internal.execution.MigrationLock;
import dev.reinhardt.migrations.internal.execution.MigrationRunner;
import dev.reinhardt.migrations.internal.execution.PlannedMigration;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import dev.reinhardt.migrations.internal.state.MigrationGraph;
import dev.reinhardt.migrations.internal.state.PrefixedMigration;
import dev.reinhardt.migrations.internal.state.Schema;
import dev.reinhardt.settings.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings a database to the state of its migrations. Any number of processes may do so at once. Not thread-safe. */
public final class Migrator {
    /** As a target, the state before an app's first migration. */
    public static final String ZERO = "zero";

    private final Database db;
    private final MigrationGraph squashed;
    private final History history;
    private Consumer<String> progress = _ -> {};
    private Duration lockTimeout = Duration.ofSeconds(10);
    private boolean fake;
    private boolean fakeInitial;
    private boolean acceptEdits;

    private Migrator(Database db, List<? extends Migration> migrations) {
        this.db = db;
        this.squashed = new MigrationGraph(migrations);
        this.history = new History(db, migrations);
    }

    public static Migrator create(Database db, List<? extends Migration> migrations) {
        return new Migrator(db, PrefixedMigration.of(migrations));
    }

    /** Creates the tables of models as they are now, with no migrations or history: for tests. Read-only models get none. */
    public static void createTables(Database db, List<ModelType<?>> models) {
        var editor = SchemaEditor.of(db);
        var schema = Schema.EMPTY;
        for (var step : Autodetector.diff(
                schema,
                Schema.of(models.stream()
                        .filter(model -> !model.isView())
                        .flatMap(model -> model.withLinks().stream())
                        .distinct()
                        .map(ModelType::table)
                        .toList()),
                Decisions.ASSUMED)) {
            var actions = editor.actions(step, schema);
            db.jdbc(_ -> {
                Viewers.unrestricted(
                        () -> editor.transaction(db, List.of(step), () -> actions.forEach(action -> action.run(db))));
                return true;
            });
            schema = schema.after(step);
        }
    }

    /** Takes one line for each migration, and each warning. */
    public Migrator progress(Consumer<String> lines) {
        this.progress = lines;
        return this;
    }

    /** How long a step waits for a table's lock on PostgreSQL and MySQL, while other queries queue behind it. 10 seconds by default. */
    public Migrator lockTimeout(Duration timeout) {
        this.lockTimeout = timeout;
        return this;
    }

    /** Changes the history, and not the tables. */
    public Migrator fake(boolean fake) {
        this.fake = fake;
        return this;
    }

    /** Only records an app's first migration, or a later one that only creates tables, if its tables and columns exist already. */
    public Migrator fakeInitial(boolean fakeInitial) {
        this.fakeInitial = fakeInitial;
        return this;
    }

    /** Takes migrations that were edited after they were applied as they now are. */
    public Migrator acceptEdits(boolean acceptEdits) {
        this.acceptEdits = acceptEdits;
        return this;
    }

    /** The migrations that are not, or not wholly, applied. */
    public List<Migration> pending() {
        var entries = history.read();
        return graph(entries, null, null).all().stream()
                .filter(migration -> !isFinished(entries, migration))
                .toList();
    }

    /** Applies every migration, and gives those that it had to. */
    public List<Migration> migrate() {
        return run(null, null);
    }

    /** Goes forward or back to one migration of an app, named by the start of its name, or to {@link #ZERO}. */
    public List<Migration> migrate(String app, String target) {
        return run(app, target);
    }

    @Internal
    public List<Migration> run(@Nullable String app, @Nullable String target) {
        if (db.inTransaction()) {
            throw new ConfigurationException("Migrations open their own transactions. Do not call migrate inside one.");
        }
        var moved = new ArrayList<Migration>();
        db.jdbc(connection -> {
            // A step may run for hours. The pool puts the timeout back.
            connection.setNetworkTimeout(Runnable::run, 0);
            boolean pooled = db.dialect().isPooled(connection);
            var waits = new LockWaits(db, lockTimeout, pooled);
            MigrationLock.holding(
                    db,
                    pooled,
                    progress,
                    () -> waits.around(() -> moved.addAll(
                            Announcer.silently(() -> Viewers.unrestricted(() -> runLocked(app, target, waits))))));
            return true;
        });
        return moved;
    }

    private List<Migration> runLocked(@Nullable String app, @Nullable String target, LockWaits waits) {
        var editor = SchemaEditor.of(db);
        var plans = plan(app, target);
        plans.forEach(
                planned -> editor.shortcomings(planned.steps()).forEach(text -> progress.accept("Warning: " + text)));
        if (fakeInitial && !plans.isEmpty()) {
            editor.flaws(db).forEach(text -> progress.accept("Warning: " + text));
        }
        if (!history.exists()) {
            editor.createTable(History.TABLE).forEach(action -> action.run(db));
        }
        var entries = history.read();
        graph(entries, app, target).all().stream()
                .filter(migration -> isEdited(entries.get(migration.id()), migration))
                .forEach(migration -> history.write(migration, migration.steps().size(), 0, true));
        var runner = new MigrationRunner(db, editor, history, waits);
        plans.forEach(planned -> carryOut(planned, runner));
        history.recordSquashed();
        return plans.stream().map(PlannedMigration::migration).toList();
    }

    @Internal
    public boolean isFaked(PlannedMigration planned) {
        return fake || (fakeInitial && planned.forward() && existsAlready(planned.migration()));
    }

    private void carryOut(PlannedMigration planned, MigrationRunner runner) {
        boolean faked = isFaked(planned);
        db.signals().of(BeforeMigrate.class).send(new BeforeMigrate(db, planned.migration(), planned.forward()));
        if (faked) {
            runner.finish(planned);
        } else {
            if (db.engine() == Engine.POSTGRESQL) {
                var tables = new Introspector(db);
                planned.warnings().stream()
                        .filter(warning -> tables.exists(warning.table())
                                && hasRows(runner.editor().quoteTable(warning.table())))
                        .forEach(warning -> progress.accept("Warning: " + warning.text()));
            }
            runner.run(planned);
        }
        progress.accept(
                (planned.forward() ? "Applied " : "Unapplied ") + planned.migration() + (faked ? " (faked)" : ""));
        db.signals().of(AfterMigrate.class).send(new AfterMigrate(db, planned.migration(), planned.forward()));
    }

    private boolean hasRows(String quotedTable) {
        return db.sql("SELECT 1 FROM " + quotedTable + " LIMIT 1")
                .first(Integer.class)
                .isPresent();
    }

    /** Works out every statement first, so that what a database cannot do is refused before anything runs. */
    @Internal
    public List<PlannedMigration> plan(@Nullable String app, @Nullable String target) {
        var entries = history.read();
        var graph = graph(entries, app, target);
        graph.requireNoConflict();
        verify(graph, entries);
        var wanted = app == null
                ? graph.all()
                : ZERO.equals(target)
                        ? List.<Migration>of()
                        : graph.withAncestors(target == null ? graph.require(app) : List.of(graph.find(app, target)));
        var unwanted = app == null
                ? List.<Migration>of()
                : graph
                        .withDescendants(graph.require(app).stream()
                                .filter(migration -> !wanted.contains(migration))
                                .toList())
                        .stream()
                        .filter(migration -> entries.containsKey(migration.id()))
                        .toList();
        var editor = fake ? null : SchemaEditor.of(db);
        var staying = MigrationGraph.replay(graph.all().stream()
                .filter(migration -> isFinished(entries, migration) && !unwanted.contains(migration))
                .toList());
        var plans = new ArrayList<PlannedMigration>();
        var schema = staying;
        for (var migration : unwanted) {
            plans.addFirst(PlannedMigration.of(migration, false, schema, entries.get(migration.id()), editor));
            schema = schema.after(migration);
        }
        schema = staying;
        for (var migration : wanted.stream()
                .filter(migration -> !isFinished(entries, migration))
                .toList()) {
            plans.add(PlannedMigration.of(migration, true, schema, entries.get(migration.id()), editor));
            schema = schema.after(migration);
        }
        return plans;
    }

    /** The migrations that a squashed one replaces take its place where the database, or the target, is in the middle of them. */
    private MigrationGraph graph(Map<String, History.Entry> entries, @Nullable String app, @Nullable String target) {
        var expanded = new HashSet<>(history.partlySquashed(entries));
        var start = app + "." + target;
        if (fakeInitial) {
            squashed.declared().stream()
                    .filter(migration -> !entries.containsKey(migration.id()) && hasReplacedFiles(migration))
                    .forEach(migration -> expanded.add(migration.id()));
        }
        if (target != null) {
            requireOneMatch(start);
        }
        if (target != null
                && squashed.all().stream().noneMatch(migration -> migration.id().startsWith(start))) {
            var ids = squashed.declared().stream()
                    .map(Migration::id)
                    .filter(id -> id.startsWith(start))
                    .collect(Collectors.toCollection(HashSet::new));
            // An outer squash has the later name.
            for (var migration : squashed.declared().stream()
                    .sorted(Comparator.comparing(Migration::id))
                    .toList()) {
                if (!Collections.disjoint(migration.replaces(), ids)) {
                    ids.add(migration.id());
                    expanded.add(migration.id());
                }
            }
        }
        return expanded.isEmpty() ? squashed : new MigrationGraph(squashed.declared(), expanded);
    }

    private boolean hasReplacedFiles(Migration migration) {
        return !migration.replaces().isEmpty()
                && squashed.declared().stream().map(Migration::id).toList().containsAll(migration.replaces());
    }

    /** A squashed migration starts with the same number as the first that it replaces. */
    private void requireOneMatch(String start) {
        var ids = squashed.declared().stream()
                .map(Migration::id)
                .filter(id -> id.startsWith(start))
                .sorted()
                .toList();
        if (ids.size() > 1 && !ids.contains(start) && ids.stream().anyMatch(id -> id.contains("_squashed_"))) {
            throw new ConfigurationException(
                    "More than one migration starts with %s. Choose one of %s.".formatted(start, ids));
        }
    }

    private void verify(MigrationGraph graph, Map<String, History.Entry> entries) {
        for (var migration : graph.all()) {
            var entry = entries.get(migration.id());
            if (entry != null && isEdited(entry, migration) && !(acceptEdits && entry.finished())) {
                throw new ConfigurationException(
                        "%s was edited after it was applied to this database. Restore it, and put the change in a new migration.\nIf the database already matches the edit, run: manage migrate --accept-edits"
                                .formatted(migration));
            }
            graph.before(migration).stream()
                    .map(Migration::id)
                    .filter(id -> entry != null && !entries.containsKey(id) && !fake)
                    .findFirst()
                    .ifPresent(id -> {
                        throw new ConfigurationException(
                                "%s is applied, but %s, which must come before it, is not. If its changes are in the database, apply it with --fake."
                                        .formatted(migration, id));
                    });
        }
    }

    private static boolean isEdited(History.@Nullable Entry entry, Migration migration) {
        var steps = migration.steps();
        return entry != null
                && !entry.checksum()
                        .equals(StepText.checksum(
                                entry.finished() ? steps : steps.subList(0, Math.min(entry.steps(), steps.size()))));
    }

    private static boolean isFinished(Map<String, History.Entry> entries, Migration migration) {
        var entry = entries.get(migration.id());
        return entry != null && entry.finished();
    }

    private boolean existsAlready(Migration migration) {
        var introspector = new Introspector(db);

        var tables = migration.steps().stream()
                .flatMap(step ->
                        step instanceof Step.CreateTable create ? Stream.of(create.definition()) : Stream.empty())
                .toList();
        boolean onlyCreates = migration.steps().stream()
                .allMatch(step -> step instanceof Step.CreateTable || step instanceof Step.AddConstraint);
        if ((migration.number() != 1 && !onlyCreates)
                || tables.stream().noneMatch(table -> introspector.exists(table.name()))) {
            return false;
        }
        if (!onlyCreates && !migration.replaces().isEmpty()) {
            throw new ConfigurationException(
                    "%s cannot be faked, because it does more than create tables. Restore the files that it replaces."
                            .formatted(migration));
        }
        if (migration.number() != 1
                && migration.steps().stream()
                        .anyMatch(step -> step instanceof Step.OnTable on
                                && tables.stream()
                                        .noneMatch(table -> table.name().equals(on.table())))) {
            return false;
        }
        var missing = tables.stream()
                .flatMap(table -> introspector.exists(table.name())
                        ? missingColumns(introspector, table)
                        : Stream.of(table.name()))
                .toList();
        if (!missing.isEmpty()) {
            throw new ConfigurationException(
                    "%s cannot be faked: the database lacks %s. Make the first migration match what exists, and add the rest in a second."
                            .formatted(migration, String.join(", ", missing)));
        }
        return true;
    }

    private static Stream<String> missingColumns(Introspector introspector, Table table) {
        var present = introspector.columnNames(table.name());
        return table.storedColumns().stream()
                .map(Column::name)
                .filter(name -> !present.contains(name))
                .map(name -> table.name() + "." + name);
    }
}
