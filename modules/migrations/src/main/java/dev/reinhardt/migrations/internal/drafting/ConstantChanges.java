package dev.reinhardt.migrations.internal.drafting;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.migrations.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** What has happened to the constants of one column's enum. {@code name} is {@code table.column}. */
record ConstantChanges(String name, Column recorded, Column wanted, boolean takesNull, Decisions decisions) {
    /** That of an enum which is stored by its names. */
    private static final SqlType NAMES = SqlType.text(64);

    /** {@code target} is the table as it is to be. */
    static ConstantChanges of(Table target, Column recorded, Decisions decisions) {
        var wanted = target.column(recorded.name());
        boolean takesNull = wanted.isNullable()
                && OptionalParts.requiringCheck(target, wanted).isEmpty();
        return new ConstantChanges(target.name() + "." + recorded.name(), recorded, wanted, takesNull, decisions);
    }

    /**
     * The column as it was. A history that does not know its constants is no difference, unless they now have codes or somebody says that one
     * was renamed. Then the rows are taken to hold names.
     */
    Column assumed() {
        if (!recorded.constants().isEmpty() || wanted.constants().isEmpty()) {
            return recorded;
        }
        var names = new TreeSet<>(wanted.codes().keySet());
        boolean coded = recorded.type().equals(NAMES) && !names.containsAll(wanted.constants());
        var renamed = decisions.namedUnder(name);
        names.removeAll(renamed.values());
        names.addAll(renamed.keySet());
        return coded || !renamed.isEmpty() ? recorded.withConstants(names.toArray(String[]::new)) : recorded;
    }

    /** Whether no row need change. */
    boolean onlyAdds() {
        return wanted.constants().containsAll(assumed().constants());
    }

    List<Step.Replacement> replacements() {
        var old = assumed().codes();
        var now = wanted.codes();
        var replacements = new ArrayList<Step.Replacement>();
        for (var constant : now.isEmpty() ? Set.<String>of() : old.keySet()) {
            if (now.containsKey(constant)) {
                continue;
            }
            // A constant that has kept its code has only been renamed in Java.
            var heir = now.keySet().stream()
                    .filter(other -> !old.containsKey(other) && Objects.equals(now.get(other), old.get(constant)))
                    .findFirst()
                    .filter(_ -> !decisions.namedUnder(name).containsKey(constant));
            var candidates = now.keySet().stream()
                    .sorted(Comparator.comparing(old::containsKey))
                    .toList();
            heir.or(() -> decisions.renamed(name + "." + constant, candidates))
                    .map(by -> new Step.Replacement(constant, by))
                    .ifPresentOrElse(replacements::add, () -> replacements.add(drop(constant)));
        }
        return replacements;
    }

    private Step.Replacement drop(String constant) {
        boolean isList = wanted.type().element() != null;
        var outcome = isList
                ? "takes it out of every list"
                : takesNull ? "sets the rows that hold it to NULL" : "stops the migration if a row still holds it";
        decisions.confirmLoss(
                name + "." + constant, "Removing the constant %s of %s %s.".formatted(constant, name, outcome));
        return new Step.Replacement(constant, isList || takesNull ? null : constant);
    }
}
