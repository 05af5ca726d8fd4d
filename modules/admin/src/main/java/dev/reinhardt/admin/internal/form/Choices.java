package dev.reinhardt.admin.internal.form;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.admin.internal.list.RowSearch;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Dependency;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Relation;
import dev.reinhardt.db.TextField;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widget;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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
        var options = context.admin().options(rows.model());
        var found = rows.list().stream().filter(row -> key.get(row) != null).toList();
        // A model's own toString may be the same for two rows.
        var uses = found.stream().collect(Collectors.groupingBy(options::label, Collectors.counting()));
        return found.stream()
                .map(row -> new FormField.Choice(
                        requireNonNull(Keys.text(key, row)),
                        uses.getOrDefault(options.label(row), 0L) > 1
                                ? options.labels().withKey(options.label(row), row)
                                : options.label(row)))
                .toList();
    }

    /** A list with only what is chosen, which the script turns into a search box. */
    public static Widget autocomplete(AdminContext context, Relation<?, ?> relation, boolean several) {
        return autocomplete(url(context, relation), several);
    }

    static String url(AdminContext context, Relation<?, ?> relation) {
        var target = relation.target();
        return context.url(
                target,
                "autocomplete/"
                        + (relation.targetKey().equals(target.key())
                                ? ""
                                : "?by=" + Escape.url(relation.targetKey().name())));
    }

    static String dependentUrl(AdminContext context, ModelOptions<?> owner, Dependency<?, ?, ?> dependency) {
        var url = url(context, dependency.relation());
        return url + (url.contains("?") ? "&" : "?") + "for="
                + Escape.url(owner.model + "." + dependency.relation().name());
    }

    static Widget autocomplete(String url, boolean several) {
        return field -> {
            var attributes = new HashMap<>(field.attributes());
            attributes.put("data-autocomplete", url);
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
        var search = new RowSearch<>(
                context, options, context.request().query().get("q").orElse(""));
        var order = options.order.isEmpty()
                        && model.defaultOrder().isEmpty()
                        && !search.text().isBlank()
                ? options.labels().fields().stream().map(TextField::asc).toList()
                : options.order;
        return Response.json(of(
                context,
                namedKey(context, model, "by"),
                context.rows(model)
                        .filter(search.ownColumns(), narrowing(context, model))
                        .orderBy(search.bestFirst(order))
                        .limit(MAX_SUGGESTIONS)));
    }

    /** Only by a dependency that the project has declared, since any other field may be a secret. */
    @SuppressWarnings("unchecked") // Its relation leads to this model.
    private static <R> Condition<R> narrowing(AdminContext context, ModelType<R> model) {
        var query = context.request().query();
        return context.admin().models.stream()
                .<Dependency<?, ?, ?>>flatMap(owner -> context.admin().options(owner).dependencies.values().stream())
                .filter(dependency -> dependency.relation().target().equals(model)
                        && query.get("for")
                                .equals(Optional.of(dependency.relation().model() + "."
                                        + dependency.relation().name())))
                .findFirst()
                .map(dependency ->
                        (Condition<R>) dependency.offeredFor(query.get("on").orElse("")))
                .orElse(Condition.all(List.of()));
    }

    /** Only a field that some reference holds, since any other may be a secret. */
    static <R> Field<R, ?> namedKey(AdminContext context, ModelType<R> model, String parameter) {
        Predicate<Field<R, ?>> isReferredTo = key -> context.admin().models.stream()
                .flatMap(other -> other.fields().stream())
                .anyMatch(field -> field instanceof RefField<?, ?, ?> reference
                        && reference.targetKey().equals(key));
        return context.request()
                .query()
                .get(parameter)
                .flatMap(model::field)
                .filter(isReferredTo)
                .filter(context.admin().options(model)::canBeNamedBy)
                .orElse(model.key());
    }
}
