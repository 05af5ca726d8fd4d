package dev.reinhardt.migrations.internal.drafting;

import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.migrations.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What has happened to the constants of one column's enum. {@code name} is {@code table.column}. */
record ConstantChanges(String name, Column recorded, Column wanted, Decisions decisions) {
    /** That of an enum which is stored by its names. */
    private static final SqlType NAMES = SqlType.text(64);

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
                    .findFirst();
            var candidates = now.keySet().stream()
                    .sorted(Comparator.comparing(old::containsKey))
                    .toList();
            heir.or(() -> decisions.renamed(name + "." + constant, candidates))
                    .map(by -> new Step.Replacement(constant, by))
                    .or(() -> drop(constant))
                    .ifPresent(replacements::add);
        }
        return replacements;
    }

    private Optional<Step.Replacement> drop(String constant) {
        boolean isList = wanted.type().element() != null;
        var outcome = isList
                ? "takes it out of every list"
                : wanted.isNullable()
                        ? "sets the rows that hold it to NULL"
                        : "stops the migration if a row still holds it";
        decisions.confirmLoss(
                name + "." + constant, "Removing the constant %s of %s %s.".formatted(constant, name, outcome));
        return isList || wanted.isNullable() ? Optional.of(new Step.Replacement(constant, null)) : Optional.empty();
    }
}
