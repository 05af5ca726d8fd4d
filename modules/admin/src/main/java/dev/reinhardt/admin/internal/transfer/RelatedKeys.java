package dev.reinhardt.admin.internal.transfer;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.i18n.I18n;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the rows that one column of a file names by another field than their key. It sees only those that the account may. */
final class RelatedKeys<R> {
    private static final int ASKED_AT_ONCE = 1000;

    private final Field<R, ?> by;
    private final Map<String, Set<String>> keys = new HashMap<>();

    @SuppressWarnings("unchecked") // The field is one of the relation's target.
    RelatedKeys(AdminContext context, RefField<?, R, ?> reference, Field<?, ?> naming, List<String> texts) {
        this.by = (Field<R, ?>) naming;
        for (var some : Lists.chunks(texts.stream().distinct().toList(), ASKED_AT_ONCE)) {
            context.visible(reference.target())
                    .filter(Keys.among(by, some))
                    .unordered()
                    .forEach(row -> add(Keys.text(by, row), Keys.text(reference.targetKey(), row)));
        }
    }

    /** Two are enough to know that it is not one. */
    void add(@Nullable String text, @Nullable String key) {
        if (text != null
                && key != null
                && keys.computeIfAbsent(text, _ -> new HashSet<>()).size() < 2) {
            keys.computeIfAbsent(text, _ -> new HashSet<>()).add(key);
        }
    }

    /** Throws a {@link ValidationException} unless exactly one row has this value. */
    String keyOf(String text) {
        var found = keys.getOrDefault(normal(by, text), Set.of());
        if (found.size() != 1) {
            throw new ValidationException(List.of(new FieldError(
                    "",
                    "exists",
                    found.isEmpty()
                            ? I18n.mark("No row has {value} as its {field}.")
                            : I18n.mark("Several rows have {value} as their {field}. Give the key instead."),
                    Map.of("value", Captions.shortened(text, 60), "field", Display.label(by)))));
        }
        return found.iterator().next();
    }

    private static <T> String normal(Field<?, T> field, String text) {
        return field.format(field.parse(text));
    }
}
