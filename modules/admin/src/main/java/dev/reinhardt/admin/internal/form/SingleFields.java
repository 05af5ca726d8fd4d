package dev.reinhardt.admin.internal.form;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.forms.Widgets;
import java.util.List;
import java.util.stream.Stream;

/** The fields that the account may change without the rest of their form. */
public record SingleFields<M>(AdminContext context, ModelOptions<M> options) {
    /** For changing many rows at once. */
    public List<Field<M, ?>> forMany() {
        var inForm = options.formComponents();
        return !context.may(Permissions.Action.CHANGE, options.model)
                ? List.of()
                : options.openFields().stream()
                        .filter(field -> inForm.contains(field)
                                && !context.isReadOnly(options, field)
                                && !options.ownControls.containsKey(field))
                        .filter(field -> !field.column().isKey()
                                && !options.model.isAutomatic(field)
                                && field.type() != StoredFile.class
                                && field.type() != byte[].class)
                        .filter(field -> options.widgets.get(field) != Widgets.HIDDEN)
                        .toList();
    }

    /** For a list's cells, which may hold an embedded record. */
    public List<Field<M, ?>> inList() {
        var leaves = forMany();
        var named = options.editedInList;
        return Stream.concat(
                        leaves.stream(),
                        options.model.groups().stream().filter(group -> leaves.containsAll(group.parts())))
                .filter(field -> named == null || named.contains(field))
                .toList();
    }
}
