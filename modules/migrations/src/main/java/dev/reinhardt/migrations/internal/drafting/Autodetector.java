package dev.reinhardt.migrations.internal.drafting;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.Steps;
import dev.reinhardt.migrations.internal.editor.TypeChanges;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the steps from one schema to another, in an order that every database can follow in both directions. */
public final class Autodetector {
    private final Schema wanted;
    private final Decisions decisions;
    private final List<Step.OnTable> steps = new ArrayList<>();
    private Schema current;

    private Autodetector(Schema current, Schema wanted, Decisions decisions) {
        this.current = current;
        this.wanted = wanted;
        this.decisions = decisions;
    }

    public static List<Step.OnTable> diff(Schema current, Schema wanted, Decisions decisions) {
        var detector = new Autodetector(current, wanted, decisions);
        detector.renameTables();
        detector.kept().forEach(table -> detector.renameModel(table, ""));
        var columnRenames = detector.findColumnRenames();
        OptionalParts.requireFilled(detector.current, wanted, columnRenames, decisions);
        detector.kept().forEach(detector::dropComputedColumns);
        detector.dropConstraints(detector.current.after(columnRenames));
        columnRenames.forEach(detector::add);
        detector.dropTables();
        detector.kept().forEach(detector::changeColumns);
        detector.createTables();
        detector.addConstraints();
        return List.copyOf(detector.steps);
    }

    private void add(Step.OnTable step) {
        steps.add(step);
        current = current.after(step);
    }

    private List<Table> kept() {
        return current.tables().values().stream()
                .filter(table -> wanted.has(table.name()))
                .toList();
    }

    private List<Table> gone() {
        return current.tables().values().stream()
                .filter(table -> !wanted.has(table.name()))
                .toList();
    }

    private List<Table> missing() {
        return wanted.tables().values().stream()
                .filter(table -> !current.has(table.name()))
                .toList();
    }

    private void renameTables() {
        for (var old : gone()) {
            var candidates = missing().stream()
                    .sorted(Comparator.comparingLong(table -> -table.columns().stream()
                            .filter(old.columns()::contains)
                            .count()))
                    .map(Table::name)
                    .toList();
            decisions.renamed(old.name(), candidates).ifPresent(name -> {
                add(new Step.RenameTable(old.name(), name));
                renameModel(current.table(name), decisions.usualModel(old.name()));
            });
        }
    }

    /** {@code assumed} stands in where the history does not know the table's model. */
    private void renameModel(Table table, String assumed) {
        var from = table.model().isEmpty() ? assumed : table.model();
        var to = wanted.table(table.name()).model();
        if (!from.isEmpty() && !to.isEmpty() && !from.equals(to)) {
            add(new Step.RenameTable(table.name(), table.name(), from, to));
        }
    }

    /** A computed column is never altered, and keeps what it is computed from as it is. So it goes first, and is added again last. */
    private void dropComputedColumns(Table table) {
        var target = wanted.table(table.name());
        for (var column : table.columns()) {
            var next = target.findColumn(column.name()).orElse(null);
            if (column.computedSql() == null && (next == null || next.computedSql() == null)) {
                continue;
            }
            if (next != null && (column.computedSql() == null || next.computedSql() == null)) {
                var name = table.name() + "." + column.name();
                decisions.confirmLoss(name, "Starting or ceasing to compute the column " + name + " loses its values.");
            } else if (stays(column, target)
                    && table.columns().stream()
                            .allMatch(source -> !column.isComputedFrom(source.name()) || stays(source, target))) {
                continue;
            }
            current.table(table.name()).constraints().stream()
                    .filter(constraint -> constraint.needs(column.name()) || constraint.mentions(column.name()))
                    .forEach(constraint -> add(new Step.DropConstraint(table.name(), constraint.name())));
            add(new Step.DropColumn(table.name(), column.name()));
        }
    }

    static boolean stays(Column column, Table target) {
        return target.findColumn(column.name())
                .filter(next -> next.withConstants().equals(column.withConstants()))
                .isPresent();
    }

    private List<Step.RenameColumn> findColumnRenames() {
        var renames = new ArrayList<Step.RenameColumn>();
        for (var table : kept()) {
            var target = wanted.table(table.name());
            var fresh = new ArrayList<>(target.columns().stream()
                    .filter(column -> table.findColumn(column.name()).isEmpty() && column.computedSql() == null)
                    .toList());
            for (var old : table.columns().stream()
                    .filter(column -> target.findColumn(column.name()).isEmpty() && column.computedSql() == null)
                    .toList()) {
                var candidates = fresh.stream()
                        .filter(column ->
                                column.isKey() == old.isKey() && TypeChanges.isPossible(old.type(), column.type()))
                        .sorted(Comparator.comparing(
                                column -> column.type().kind() != old.type().kind()))
                        .map(Column::name)
                        .toList();
                // A key of one column with a new name is the old one.
                (old.isKey() && table.keys().size() == 1
                                ? candidates.stream().findFirst()
                                : decisions.renamed(table.name() + "." + old.name(), candidates))
                        .ifPresent(name -> {
                            fresh.remove(target.column(name));
                            requireUnused(target, old.name());
                            renames.add(new Step.RenameColumn(table.name(), old.name(), name));
                        });
            }
        }
        return renames;
    }

    /** Foreign keys go first: MySQL will not give up an index or a type while one leans on it. */
    private void dropConstraints(Schema renamed) {
        var keys = new ForeignKeyChanges(renamed, wanted, decisions);
        var others = new ArrayList<Step.OnTable>();
        var renames = new ArrayList<Step.OnTable>();
        for (var table : renamed.tables().values()) {
            var target = wanted.tables().get(table.name());
            var unmatched = new ArrayList<>(newlyNamed(table, target));
            for (var constraint : table.constraints()) {
                var drop = new Step.DropConstraint(table.name(), constraint.name());
                if (constraint instanceof Constraint.References key) {
                    keys.confirmRetargeting(table, target, key);
                    if (keys.mustGo(table, target, key)) {
                        add(drop);
                    }
                } else if (target != null && !target.constraints().contains(constraint)) {
                    var twin = twinOf(constraint, unmatched);
                    twin.ifPresent(unmatched::remove);
                    twin.ifPresentOrElse(
                            other -> renames.add(
                                    new Step.RenameConstraint(table.name(), constraint.name(), other.name())),
                            () -> others.add(drop));
                }
            }
        }
        others.forEach(this::add);
        renames.forEach(this::add);
    }

    private static List<Constraint> newlyNamed(Table table, @Nullable Table target) {
        return target == null
                ? List.of()
                : target.constraints().stream()
                        .filter(constraint ->
                                table.findConstraint(constraint.name()).isEmpty())
                        .toList();
    }

    /** The same index under another name. */
    private static Optional<Constraint> twinOf(Constraint constraint, List<Constraint> unmatched) {
        return unmatched.stream()
                .filter(other ->
                        other.withName(constraint.name()).equals(constraint) && other instanceof Constraint.Indexed)
                .findFirst();
    }

    private void dropTables() {
        for (var table : gone()) {
            decisions.confirmLoss(table.name(), "Dropping the table " + table.name() + " loses its rows.");
            add(new Step.DropTable(table.name()));
        }
    }

    private void changeColumns(Table table) {
        var target = wanted.table(table.name());
        if (!table.keys().stream()
                        .map(Column::name)
                        .toList()
                        .equals(target.keys().stream().map(Column::name).toList())
                || table.key().isSerial() != target.key().isSerial()) {
            throw new ConfigurationException(
                    "The key of %s has other columns, or another order of them, which cannot be migrated in place. If one was only renamed, pass --rename %1$s.OLD=NEW. Otherwise make a new model, copy the rows in a data migration, and drop the old one."
                            .formatted(table.name()));
        }
        for (var column : table.columns()) {
            requireUnused(target, column.name());
            var name = table.name() + "." + column.name();
            var changed = target.findColumn(column.name()).orElse(null);
            if (changed == null) {
                decisions.confirmLoss(name, "Dropping the column " + name + " loses its values.");
                add(new Step.DropColumn(table.name(), column.name()));
            } else {
                alter(table, column, changed);
            }
        }
        target.columns().stream()
                .filter(column -> table.findColumn(column.name()).isEmpty())
                .sorted(Comparator.comparing(column -> column.computedSql() != null))
                .forEach(column -> add(new Step.AddColumn(table.name(), column, fill(table, column))));
    }

    private void alter(Table table, Column recorded, Column changed) {
        var name = table.name() + "." + recorded.name();
        var constants = ConstantChanges.of(wanted.table(table.name()), recorded, decisions);
        var old = constants.assumed();
        if (!old.equals(recorded)) {
            add(Steps.alterColumn(table.name(), old));
        }
        var replacements = constants.replacements();
        if (old.withConstants().equals(changed.withConstants())
                && (old.constants().isEmpty() || old.equals(changed))) {
            return;
        }
        checkType(name, old.type(), changed.type());
        var fill = old.isNullable() && !changed.isNullable() && !decisions.isFilled(name) ? fill(table, changed) : null;
        add(new Step.AlterColumn(table.name(), changed, fill, false, replacements));
    }

    /** The SQL of a check or a partial index is the user's own, so a column that has gone must go from it by hand. */
    private static void requireUnused(Table target, String column) {
        for (var other : target.findColumn(column).isPresent() ? List.<Column>of() : target.columns()) {
            if (other.isComputedFrom(column)) {
                throw new ConfigurationException("The SQL of %s still names the column %s. Change it in the model."
                        .formatted(other.name(), column));
            }
        }
        for (var constraint : target.findColumn(column).isPresent() ? List.<Constraint>of() : target.constraints()) {
            if (constraint.mentions(column)) {
                throw new ConfigurationException("The SQL of %s still names the column %s. Change it in the model."
                        .formatted(constraint.name(), column));
            }
        }
    }

    private void checkType(String name, SqlType from, SqlType to) {
        if (!TypeChanges.isPossible(from, to)) {
            throw new ConfigurationException(
                    "%s cannot change from %s to %s in place. Add a new component, copy the values in a data migration, and remove the old one."
                            .formatted(name, from, to));
        }
    }

    private @Nullable String fill(Table table, Column column) {
        var name = table.name() + "." + column.name();
        if (column.fillsItself()) {
            return null;
        }
        return column.constants().isEmpty() || column.type().element() != null
                ? decisions.fill(name, column.type())
                : column.codes()
                        .get(decisions.constant(name, List.copyOf(column.codes().keySet())));
    }

    private void createTables() {
        for (var table : Schema.inDependencyOrder(missing())) {
            var possibleNow = table.constraints().stream()
                    .filter(constraint -> !(constraint instanceof Constraint.References key) || canReferYet(table, key))
                    .toList();
            add(new Step.CreateTable(table.withConstraints(possibleNow)));
        }
    }

    /** A unique index, unlike a key, may be yet to come. */
    private boolean canReferYet(Table table, Constraint.References key) {
        if (!wanted.has(key.table())) {
            return true;
        }
        return (key.table().equals(table.name()) || current.has(key.table()))
                && wanted.table(key.table()).hasKey(key.keys());
    }

    private void addConstraints() {
        for (boolean keys : List.of(false, true)) {
            wanted.tables()
                    .forEach((name, table) -> table.constraints().stream()
                            .filter(constraint -> (constraint instanceof Constraint.References) == keys
                                    && !current.table(name).constraints().contains(constraint))
                            .forEach(constraint -> add(Steps.addConstraint(name, constraint))));
        }
    }
}
