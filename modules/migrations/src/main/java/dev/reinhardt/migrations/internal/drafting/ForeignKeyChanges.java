package dev.reinhardt.migrations.internal.drafting;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which foreign keys must be dropped for a change, and added again after it. {@code renamed} is the old schema with its new names. */
record ForeignKeyChanges(Schema renamed, Schema wanted, Decisions decisions) {
    boolean mustGo(Table table, @Nullable Table target, Constraint.References key) {
        if (target != null) {
            return !target.constraints().contains(key) || !supportStays(table, target, key) || !keyStays(key);
        }
        return key.table().equals(table.name()) ? !table.hasKey(key.keys()) : !keyStays(key);
    }

    void confirmRetargeting(Table table, @Nullable Table target, Constraint.References key) {
        Stream.ofNullable(target)
                .flatMap(kept -> kept.constraints(Constraint.References.class).stream())
                .filter(other -> other.column().equals(key.column())
                        && !(other.table().equals(key.table()) && other.keys().equals(key.keys())))
                .forEach(other -> decisions.confirmLoss(
                        table.name() + "." + key.column(),
                        "%s.%s holds keys of %s, which would now be read as keys of %s."
                                .formatted(table.name(), key.column(), describe(key, other), describe(other, key))));
    }

    private static String describe(Constraint.References key, Constraint.References other) {
        return key.table() + (key.table().equals(other.table()) ? "." + String.join(", ", key.keys()) : "");
    }

    /** A table that migrations leave alone is in neither schema. */
    private boolean keyStays(Constraint.References key) {
        if (!renamed.has(key.table()) || !wanted.has(key.table())) {
            return !renamed.has(key.table());
        }
        var before = renamed.table(key.table());
        var after = wanted.table(key.table());
        Predicate<String> sameType = name -> after.findColumn(name)
                .map(Column::type)
                .equals(before.findColumn(name).map(Column::type));
        return key.keys().stream().allMatch(sameType)
                && (before.hasKey(key.keys()) || indexesStay(before, after, key.keys()));
    }

    /** Whether every index that starts with these columns is still there. */
    private static boolean indexesStay(Table before, Table after, List<String> columns) {
        return supporting(after, columns).containsAll(supporting(before, columns));
    }

    private static List<Constraint.Indexed> supporting(Table table, List<String> columns) {
        return table.constraints(Constraint.Indexed.class).stream()
                .filter(index -> index.supports(columns))
                .map(index -> index.withName("_"))
                .toList();
    }

    private boolean supportStays(Table before, Table after, Constraint.References key) {
        var old = supporting(before, key.columns());
        var next = supporting(after, key.columns());
        // With no index of its own, the key would come to lean on a new one, which could then not be undone.
        boolean supported = old.isEmpty()
                ? next.isEmpty()
                : next.containsAll(old)
                        || old.stream()
                                .anyMatch(index -> index.columns().equals(key.columns()) && next.contains(index));
        return supported
                && key.columns().stream()
                        .allMatch(name -> Autodetector.stays(before.column(name), after)
                                && ConstantChanges.of(after, before.column(name), decisions)
                                        .onlyAdds());
    }
}
