package dev.reinhardt.admin.internal.form;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ManyField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Relation;
import dev.reinhardt.db.files.Storage;
import dev.reinhardt.db.files.StoredFile;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.forms.internal.Markup;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.templates.Template;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows the components of one row: as controls with what the admin's script needs, or as plain values. */
record RowMarkup<M>(
        AdminContext context,
        ModelOptions<M> options,
        @Nullable M row,
        String prefix) {
    /** {@code differs} says that somebody else has saved another value meanwhile. */
    Template control(ModelComponent<M> component, FormField control, boolean differs) {
        var marked = control;
        var source = options.slugs.get(component);
        if (source != null && row == null) {
            marked = marked.withAttribute("data-slug-of", prefix + source.name());
        }
        if (component instanceof Field<M, ?> field
                && field.column().type().equals(SqlType.JSON)
                && control.widget() == Widgets.TEXTAREA
                && !options.isSecret(field)) {
            marked = marked.withAttribute("data-json", "");
        }
        return FieldMarkup.control(
                marked,
                differs ? Optional.of(text(component, requireNonNull(row))) : Optional.empty(),
                storedFile(component),
                component instanceof Relation<M, ?> relation ? tools(relation, control) : "");
    }

    /** The links that open the related row, and add one. */
    private <R> String tools(Relation<M, R> relation, FormField control) {
        var target = relation.target();
        var links = new ArrayList<String>();
        if (row != null && relation instanceof RefField<M, R, ?> reference) {
            Display.target(context, reference, row)
                    .map(found -> context.link(target, found))
                    .filter(url -> !url.isEmpty())
                    .ifPresent(url -> links.add(
                            link(I18n.text("Open"), control, Map.of("href", url, "data-opens", control.name()))));
        }
        if (context.admin().hasPages(target)
                && context.may(Permissions.Action.ADD, target)
                && context.may(Permissions.Action.VIEW, target)) {
            links.add(link(
                    I18n.text("Add"),
                    control,
                    Map.of(
                            "href",
                            context.url(target, "add/"),
                            "target",
                            "_blank",
                            "data-adds-to",
                            control.name(),
                            "data-key",
                            relation.targetKey().name())));
        }
        return links.isEmpty() ? "" : Markup.element("p", Map.of("class", "related-tools"), String.join("", links));
    }

    private static String link(String text, FormField control, Map<String, String> attributes) {
        var all = new HashMap<>(attributes);
        all.put("aria-label", text + ": " + control.label());
        return Markup.element("a", all, Escape.html(text));
    }

    /** Nothing for a row that is not stored yet. */
    Optional<Template> value(ModelComponent<M> component) {
        return Optional.ofNullable(row)
                .map(stored -> FieldMarkup.readOnly(
                        Display.label(options.model, component),
                        switch (component) {
                            case ManyField<M, ?> many -> Display.linkedRows(context, many, options.model, stored);
                            case Field<M, ?> field when options.isSecret(field) -> Html.text(text(field, stored));
                            case Field<M, ?> field ->
                                Misfits.in(field, stored)
                                        .map(Display::unfit)
                                        .or(() -> storedFile(field)
                                                .map(file -> Html.trusted(file.link(text(field, stored)))))
                                        .orElseGet(() -> Display.linked(context, field, stored, Integer.MAX_VALUE));
                        }));
    }

    private String text(ModelComponent<M> component, M of) {
        return switch (component) {
            case Field<M, ?> field -> options.isSecret(field) ? I18n.text("Hidden") : Display.field(context, field, of);
            case ManyField<M, ?> many -> Display.links(context, many, options.model, of);
        };
    }

    private Optional<FieldMarkup.File> storedFile(ModelComponent<M> component) {
        return row != null && component instanceof Field<M, ?> field && field.get(row) instanceof StoredFile file
                ? Optional.of(FieldMarkup.File.of(file, context.get(Storage.class)))
                : Optional.empty();
    }
}
