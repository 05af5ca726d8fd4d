package dev.reinhardt.forms;

import dev.reinhardt.db.Field;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows that one relation of a form offers and accepts. */
record RelationChoices<R>(Field<R, ?> key, QuerySet<R> rows, Function<R, String> label) {
    /** A relation with more rows than this is entered by its key, unless it is given another widget. */
    private static final int MAX_CHOICES = 500;

    RelationChoices(Field<R, ?> key, QuerySet<R> rows) {
        this(key, rows, row -> Captions.row(rows.model(), row, field -> !Captions.isSecret(field)));
    }

    /** Only those whose keys are among these texts. */
    RelationChoices<R> among(List<String> texts) {
        return new RelationChoices<>(key, rows.filter(Keys.among(key, texts)), label);
    }

    /**
     * Null where there are too many for a list. A key that is held but not on offer, as that of a row which is hidden or gone, is
     * listed as itself, or the control could not send it back.
     */
    @Nullable
    List<FormField.Choice> choices(List<String> held) {
        var some = rows.limit(MAX_CHOICES + 1).list();
        if (some.size() > MAX_CHOICES) {
            return null;
        }
        var choices = new LinkedHashMap<String, FormField.Choice>();
        some.forEach(row -> Optional.ofNullable(Keys.text(key, row))
                .ifPresent(text -> choices.put(text, new FormField.Choice(text, label.apply(row)))));
        held.forEach(text -> choices.putIfAbsent(text, new FormField.Choice(text, text)));
        return List.copyOf(choices.values());
    }
}
