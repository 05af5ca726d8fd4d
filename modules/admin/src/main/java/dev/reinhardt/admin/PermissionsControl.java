package dev.reinhardt.admin;

import dev.reinhardt.auth.Permissions;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.validation.Validators;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A box for each permission that the admin knows of, and for any other that the row has. */
record PermissionsControl<M>(Function<M, Set<String>> held) implements OwnControl<M> {
    @Override
    public FormField control(Visit visit, String name, @Nullable M row) {
        return new FormField(
                name,
                I18n.text("Permissions"),
                "",
                Widgets.CHECKBOXES,
                false,
                Map.of(),
                offered(visit.admin(), row).stream()
                        .map(permission -> new FormField.Choice(permission, permission))
                        .toList(),
                row == null ? List.of() : List.copyOf(held.apply(row)),
                List.of());
    }

    @Override
    public Object read(Visit visit, String name, @Nullable M row) {
        return new TreeSet<>(Validators.<List<String>>exists(offered(visit.admin(), row)::containsAll)
                .require("", visit.request().form().all(name)));
    }

    private SequencedSet<String> offered(Admin admin, @Nullable M row) {
        var all = new LinkedHashSet<String>();
        admin.reachable()
                .forEach(model -> Stream.of(Permissions.Action.values())
                        .forEach(action -> all.add(Permissions.of(action, model))));
        all.addAll(admin.hasTasks ? List.of(TasksPage.VIEW, TasksPage.CHANGE) : List.of());
        admin.pages.forEach(page -> all.add(page.permission()));
        all.addAll(row == null ? Set.of() : held.apply(row));
        return all;
    }
}
