package dev.reinhardt.migrations.internal.drafting;

import static java.util.stream.Collectors.toSet;

import dev.reinhardt.migrations.Step;
import dev.reinhardt.migrations.Steps;
import dev.reinhardt.migrations.internal.state.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a history from before it was recorded does not know: the constants of enums, and whose each table is. That is no reason for a migration, but joins one that is made anyway. */
public final class Unrecorded {
    private Unrecorded() {}

    /** The steps, and then those that record what is missing in the apps that they change. {@code owners} gives the app of each table. */
    public static List<Step.OnTable> with(
            List<Step.OnTable> steps, Schema before, Schema wanted, Map<String, String> owners) {
        var apps = steps.stream()
                .map(step -> owners.get(step instanceof Step.RenameTable rename ? rename.to() : step.table()))
                .collect(toSet());
        var all = new ArrayList<>(steps);
        for (var table : before.after(steps).tables().values()) {
            if (!apps.contains(owners.get(table.name()))) {
                continue;
            }
            var target = wanted.table(table.name());
            if (table.model().isEmpty() && !target.model().isEmpty()) {
                all.add(new Step.RenameTable(table.name(), table.name(), "", target.model()));
            }
            target.columns().stream()
                    .filter(column -> !column.equals(table.column(column.name())))
                    .forEach(column -> all.add(Steps.alterColumn(table.name(), column)));
        }
        return all;
    }
}
