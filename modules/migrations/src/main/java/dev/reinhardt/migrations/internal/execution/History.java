package dev.reinhardt.migrations.internal.execution;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Row;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Migration;
import dev.reinhardt.migrations.Steps;
import dev.reinhardt.migrations.internal.drafting.StepText;
import dev.reinhardt.migrations.internal.inspect.Introspector;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The record, in the database itself, of how far each migration has got. */
public final class History {
    private static final int FORMAT = 1;

    /**
     * One migration's row.
     *
     * @param steps how many of its steps are in effect
     * @param actions how far the next step has got; if negative, how far the undoing of the last one has
     * @param checksum of the steps that are in effect
     */
    public record Entry(int steps, int actions, boolean finished, String checksum) {}

    public static final Table TABLE = Steps.createTable(
                    "reinhardt_migrations",
                    Column.of("id", SqlType.text(200)).key(),
                    Column.of("format", SqlType.INTEGER),
                    Column.of("steps", SqlType.INTEGER),
                    Column.of("actions", SqlType.INTEGER),
                    Column.of("finished", SqlType.BOOLEAN),
                    Column.of("checksum", SqlType.text(64)),
                    Column.of("changed_at", SqlType.INSTANT))
            .definition();

    private static final ModelType<Row> MODEL = Row.model(TABLE);

    private final Database db;

    private final Map<String, Migration> known = new HashMap<>();

    public History(Database db, List<? extends Migration> migrations) {
        this.db = db;
        migrations.forEach(migration -> known.put(migration.id(), migration));
    }

    public boolean exists() {
        return new Introspector(db).tableNames().contains(TABLE.name());
    }

    /** A squashed migration counts as applied once all that it replaces are. */
    public Map<String, Entry> read() {
        var entries = stored();
        known.values().forEach(migration -> infer(migration, entries));
        return entries;
    }

    private void infer(Migration squashed, Map<String, Entry> entries) {
        if (squashed.replaces().isEmpty() || entries.containsKey(squashed.id())) {
            return;
        }
        replaced(squashed).forEach(member -> infer(member, entries));
        if (squashed.replaces().stream().map(entries::get).allMatch(entry -> entry != null && entry.finished())) {
            entries.put(
                    squashed.id(), new Entry(squashed.steps().size(), 0, true, StepText.checksum(squashed.steps())));
        }
    }

    /** The squashed migrations of which the database has only a part. */
    public Set<String> partlySquashed(Map<String, Entry> entries) {
        return known.values().stream()
                .filter(migration -> !entries.containsKey(migration.id())
                        && allReplaced(migration).anyMatch(entries::containsKey))
                .map(Migration::id)
                .collect(toSet());
    }

    /** Gives each squashed migration that counts as applied its row, so that the files which it replaces can go. */
    public void recordSquashed() {
        var stored = stored();
        read().keySet().stream()
                .filter(id -> !stored.containsKey(id))
                .map(id -> requireNonNull(known.get(id)))
                .forEach(squashed -> write(squashed, squashed.steps().size(), 0, true));
    }

    private Stream<Migration> replaced(Migration squashed) {
        return squashed.replaces().stream().flatMap(id -> Stream.ofNullable(known.get(id)));
    }

    private Stream<String> allReplaced(Migration squashed) {
        return Stream.concat(squashed.replaces().stream(), replaced(squashed).flatMap(this::allReplaced));
    }

    private Map<String, Entry> stored() {
        var entries = new TreeMap<String, Entry>();
        for (var row : exists() ? MODEL.objects(db).list() : List.<Row>of()) {
            if (!Objects.equals(row.get("format"), FORMAT)) {
                throw new ConfigurationException(
                        "A newer Reinhardt applied %s to this database. Upgrade Reinhardt.".formatted(row.get("id")));
            }
            entries.put(
                    value(row, "id", String.class),
                    new Entry(
                            value(row, "steps", Integer.class),
                            value(row, "actions", Integer.class),
                            value(row, "finished", Boolean.class),
                            value(row, "checksum", String.class)));
        }
        return entries;
    }

    /** The rows of a squashed migration and of those that it replaces are kept in step, so that code from before the squash agrees. */
    public void write(Migration migration, int steps, int actions, boolean finished) {
        if (finished) {
            replaced(migration)
                    .filter(member -> MODEL.objects(db).find(member.id()).isEmpty())
                    .forEach(member -> write(member, member.steps().size(), 0, true));
        } else {
            allReplaced(migration).forEach(this::forget);
            known.values().stream()
                    .filter(other -> allReplaced(other).anyMatch(migration.id()::equals))
                    .forEach(other -> forget(other.id()));
        }
        if (steps == 0 && actions == 0 && !finished) {
            forget(migration.id());
            return;
        }
        MODEL.save(
                db,
                Row.blank(TABLE)
                        .with("id", migration.id())
                        .with("format", FORMAT)
                        .with("steps", steps)
                        .with("actions", actions)
                        .with("finished", finished)
                        .with("checksum", StepText.checksum(migration.steps().subList(0, steps)))
                        .with("changed_at", Instant.now()));
    }

    private static <T> T value(Row row, String column, Class<T> type) {
        return requireNonNull(row.get(column, type));
    }

    private void forget(String id) {
        MODEL.delete(db, Row.blank(TABLE).with("id", id));
    }
}
