package dev.reinhardt.admin.internal.form;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.admin.internal.list.ListQuery;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Relation;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widget;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Choosing related rows: from a list while there are few, and by typing when there are many. */
public final class Choices {
    static final int MAX_LISTED = 50;

    private static final int MAX_SUGGESTIONS = 20;

    private Choices() {}

    public static Optional<ModelType<?>> target(ModelComponent<?> component) {
        return component instanceof Relation<?, ?> relation ? Optional.of(relation.target()) : Optional.empty();
    }

    public static boolean areMany(QuerySet<?> rows) {
        return rows.unordered().offset(MAX_LISTED).exists();
    }

    public static <R> List<FormField.Choice> of(AdminContext context, QuerySet<R> rows) {
        return of(context, rows.model().key(), rows);
    }

    /** Each has its value in {@code key}. */
    public static <R> List<FormField.Choice> of(AdminContext context, Field<R, ?> key, QuerySet<R> rows) {
        return rows.list().stream()
                .filter(row -> key.get(row) != null)
                .map(row -> new FormField.Choice(requireNonNull(Keys.text(key, row)), context.label(rows.model(), row)))
                .toList();
    }

    /** A list with only what is chosen, which the script turns into a search box. */
    public static Widget autocomplete(AdminContext context, Relation<?, ?> relation, boolean several) {
        var target = relation.target();
        var query = relation.targetKey().equals(target.key())
                ? ""
                : "?by=" + Escape.url(relation.targetKey().name());
        return field -> {
            var attributes = new HashMap<>(field.attributes());
            attributes.put("data-autocomplete", context.url(target, "autocomplete/" + query));
            var chosen = field.choices().stream()
                    .filter(choice -> field.values().contains(choice.value()))
                    .toList();
            return (several ? Widgets.SELECT_MULTIPLE : Widgets.SELECT)
                    .render(new FormField(
                            field.name(),
                            field.label(),
                            field.help(),
                            field.widget(),
                            field.required(),
                            attributes,
                            chosen,
                            field.values(),
                            field.errors()));
        };
    }

    public static <R> Response suggest(AdminContext context, ModelType<R> model) {
        context.require(Permissions.Action.VIEW, model);
        var options = context.admin().options(model);
        return Response.json(of(
                context,
                namedKey(context, model),
                context.rows(model)
                        .filter(ListQuery.search(
                                options, context.request().query().get("q").orElse("")))
                        .orderBy(options.order)
                        .limit(MAX_SUGGESTIONS)));
    }

    /** Only a field that some reference holds, since any other may be a secret. */
    private static <R> Field<R, ?> namedKey(AdminContext context, ModelType<R> model) {
        Predicate<Field<R, ?>> isReferredTo = key -> context.admin().models.stream()
                .flatMap(other -> other.fields().stream())
                .anyMatch(field -> field instanceof RefField<?, ?, ?> reference
                        && reference.targetKey().equals(key));
        return context.request()
                .query()
                .get("by")
                .flatMap(model::field)
                .filter(isReferredTo)
                .filter(context.admin().options(model)::canBeNamedBy)
                .orElse(model.key());
    }
}
