package dev.reinhardt.migrations.internal.drafting;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.List;
import java.util.Optional;

/** The columns of optional embedded records, which take NULL and yet may need a value. */
final class OptionalParts {
    private OptionalParts() {}

    /** The check of an optional record that needs a value in this column of it, whenever the record is there. */
    static Optional<Constraint.Checked> requiringCheck(Table table, Column column) {
        return table.constraints(Constraint.Checked.class).stream()
                .filter(check ->
                        check.name().endsWith("_whole") && check.sql().contains('"' + column.name() + "\" IS NOT NULL"))
                .findFirst();
    }

    /** No default can be given to just the rows in which a record is there. */
    static void requireFilled(Schema current, Schema wanted, List<Step.RenameColumn> renames, Decisions decisions) {
        var renamed = current.after(renames);
        for (var table : current.tables().values().stream()
                .filter(each -> wanted.has(each.name()))
                .toList()) {
            var target = wanted.table(table.name());
            for (var column : target.columns()) {
                var earlierName = renames.stream()
                        .filter(rename -> rename.table().equals(table.name())
                                && rename.to().equals(column.name()))
                        .map(Step.RenameColumn::column)
                        .findFirst()
                        .orElse(column.name());
                boolean mayLack = renamed.table(table.name())
                        .findColumn(column.name())
                        .map(old -> old.isNullable()
                                && requiringCheck(table, old.withName(earlierName))
                                        .isEmpty())
                        .orElse(true);
                requiringCheck(target, column)
                        .filter(check ->
                                mayLack && table.findConstraint(check.name()).isPresent())
                        .ifPresent(_ -> decisions.requireFilled(table.name() + "." + column.name()));
            }
        }
    }
}
