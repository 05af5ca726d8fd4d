package dev.reinhardt.admin.internal.list;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.templates.Template;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The markup of one column of a page. */
record Cells<M>(AdminContext context, ModelOptions<M> options, List<M> rows) {
    private static final int LONGEST = 100;

    /** The first column is the link to its own row, so it has no other. */
    Function<M, Template> of(ModelOptions.ListColumn<M> column, boolean isFirst) {
        var field = column.field();
        var function = column.function();
        if (field != null) {
            return row -> cell(Misfits.in(field, row)
                    .<Object>map(Display::unfit)
                    .orElseGet(() -> field.type() == Boolean.class
                            ? Optional.ofNullable(field.get(row))
                            : isFirst
                                    ? Display.field(context, field, row)
                                    : Display.linked(context, field, row, LONGEST)));
        }
        if (function != null) {
            // A project's own function would compute with a stand-in.
            return row -> cell(
                    !options.columns.isEmpty() && Misfits.areIn(options.model, row)
                            ? null
                            : Misfits.refuse(() -> Optional.ofNullable(function.apply(row))));
        }
        var model = options.model;
        var values = new HashMap<Object, Optional<?>>();
        model.objects(context.db())
                .filter(Keys.in(
                        model.key(),
                        rows.stream().map(row -> model.ref(row).key()).toList()))
                .select(
                        model.key().expr(),
                        requireNonNull(column.expr()),
                        (key, value) -> Map.entry(key, Optional.ofNullable(value)))
                .list()
                .forEach(entry -> values.put(entry.getKey(), entry.getValue()));
        return row -> cell(values.get(model.ref(row).key()));
    }

    private static Template cell(@Nullable Object value) {
        return switch (value) {
            case Optional<?> optional -> cell(optional.orElse(null));
            case Html markup -> Template.of(markup);
            case Boolean yes ->
                Template.of(Html.trusted("<span class=\"flag " + (yes ? "yes" : "no") + "\">"
                        + Escape.html(Display.value(yes)) + "</span>"));
            case null, default -> Template.of(Html.text(Captions.shortened(Display.value(value), LONGEST)));
        };
    }
}
