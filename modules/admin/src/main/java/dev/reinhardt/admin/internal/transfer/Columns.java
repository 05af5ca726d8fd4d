package dev.reinhardt.admin.internal.transfer;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.forms.internal.Captions;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches the header of a file to the fields that the account may import. */
record Columns<M>(AdminContext context, ModelOptions<M> options, List<Field<M, ?>> accepted) {
    /** A field, and for a reference that is not given by its key, the related row's field that names it. */
    record Meaning<M>(Field<M, ?> field, @Nullable Field<?, ?> by) {}

    /** The key, and whatever the account could type into the form. */
    static <M> Columns<M> of(AdminContext context, ModelOptions<M> options) {
        var shown = options.formComponents();
        var accepted = options.model.fields().stream()
                .filter(field -> options.openFields().contains(field)
                        || (options.isWriteOnly(field)
                                && !Captions.isDeclaredSecret(field)
                                && !options.ownControls.containsKey(field)))
                .filter(field -> field.column().isKey()
                        || (shown.contains(field)
                                && !options.model.isAutomatic(field)
                                && !context.isReadOnly(options, field)
                                && field.type() != StoredFile.class))
                .toList();

        return new Columns<>(context, options, accepted);
    }

    /** By its name, its column's or its label, in any case and with any punctuation. So {@code customer.email} is also "Customer email". */
    Optional<Meaning<M>> named(String header) {
        var wanted = bare(header);
        return accepted.stream()
                .filter(field -> field.name().equals(header))
                .findFirst()
                .or(() -> accepted.stream()
                        .filter(field -> namesOf(field).anyMatch(wanted::equals))
                        .findFirst())
                .map(field -> new Meaning<>(field, null))
                .or(() -> accepted.stream()
                        .flatMap(field -> related(field, wanted))
                        .findFirst()
                        .filter(_ -> options.model.fields().stream()
                                .flatMap(Columns::namesOf)
                                .noneMatch(wanted::equals)))
                .filter(_ -> !wanted.isEmpty());
    }

    private Stream<Meaning<M>> related(Field<M, ?> field, String wanted) {
        if (!(field instanceof RefField<M, ?, ?> reference)
                || !context.may(Permissions.Action.VIEW, reference.target())) {
            return Stream.empty();
        }
        return namesOf(field)
                .filter(wanted::startsWith)
                .flatMap(start -> context.admin().options(reference.target()).openFields().stream()
                        .filter(by -> by instanceof TextField || by instanceof NumberField || by.type() == UUID.class)
                        .filter(by -> namesOf(by).anyMatch(wanted.substring(start.length())::equals))
                        .map(by -> new Meaning<>(field, by)));
    }

    private static Stream<String> namesOf(Field<?, ?> field) {
        return Stream.of(field.name(), field.column().name(), Display.label(field))
                .map(Columns::bare);
    }

    private static String bare(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
