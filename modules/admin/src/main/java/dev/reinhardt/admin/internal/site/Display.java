package dev.reinhardt.admin.internal.site;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.admin.internal.form.RowForm;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.db.EmbeddedField;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ListField;
import dev.reinhardt.db.ManyField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.OneOfField;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.model.Money;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.forms.internal.Markup;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.i18n.Localization;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Values as people read them, in the request's language and time zone. */
public final class Display {
    public static final String NOTHING = Captions.NOTHING;

    private Display() {}

    public static <M> String label(ModelType<M> model, ModelComponent<M> component) {
        return Captions.of(model, component);
    }

    public static <M> String label(Field<M, ?> field) {
        return label(field.model(), field);
    }

    public static String number(long count) {
        return NumberFormat.getIntegerInstance(Localization.current().language())
                .format(count);
    }

    /** With its thousands set off. A decimal keeps every place. */
    public static String amount(Number value) {
        var format = NumberFormat.getNumberInstance(Localization.current().language());
        int places = value instanceof BigDecimal exact ? Math.max(0, exact.scale()) : 0;
        format.setMinimumFractionDigits(places);
        format.setMaximumFractionDigits(Math.max(places, 2));
        return format.format(value);
    }

    /** A reference that is not loaded costs a query. */
    public static <M> String field(AdminContext context, Field<M, ?> field, M row) {
        var unfit = Misfits.in(field, row);
        if (unfit.isPresent()) {
            return unfit.get().toString();
        }
        if (field instanceof RefField<M, ?, ?> reference) {
            return related(context, reference, row);
        }
        var value = field.get(row);
        if (value != null
                && !(value instanceof Money)
                && (field instanceof EmbeddedField || field instanceof OneOfField)) {
            var open = field.parts().stream()
                    .filter(context.admin().options(field.model()).openFields()::contains);
            return list(open.map(part -> field(context, part, row))
                    .filter(text -> !text.equals(NOTHING))
                    .toList());
        }
        if (field instanceof ListField && value instanceof List<?> items) {
            return list(items.stream().map(Display::value).toList());
        }
        return value instanceof Collection<?> items && items.stream().allMatch(String.class::isInstance)
                ? list(items.stream().map(String::valueOf).sorted().toList())
                : value != null && field.column().type().equals(SqlType.JSON)
                        ? requireNonNull(Keys.text(field, row))
                        : value(value);
    }

    /** A stored value that is not of its field's type: as it is, with a mark. */
    public static Html unfit(Unfit unfit) {
        return Html.trusted("<mark class=\"unfit\" title=\"%s\">%s <small>%s</small></mark>"
                .formatted(
                        Escape.html(unfit.problem()),
                        Escape.html("“" + Captions.shortened(unfit.toString(), 100) + "”"),
                        Escape.html(I18n.text("does not fit"))));
    }

    /** As {@link #field}, with a link to each row that it refers to. */
    public static <M> Html linked(AdminContext context, Field<M, ?> field, M row, int longest) {
        var reference = field instanceof OneOfField
                ? field.parts().stream()
                        .filter(part -> part.get(row) != null)
                        .findFirst()
                        .orElse(field)
                : field;
        return Misfits.in(field, row).isEmpty()
                        && reference instanceof RefField<M, ?, ?> to
                        && !context.admin().options(field.model()).excluded.contains(to)
                ? linkTo(context, to, row, longest)
                : Html.text(Captions.shortened(field(context, field, row), longest));
    }

    private static <M, R> Html linkTo(AdminContext context, RefField<M, R, ?> field, M row, int longest) {
        return target(context, field, row)
                .map(found -> link(context, field.target(), found, longest))
                .orElseGet(() -> Html.text(requireNonNullElse(Keys.text(field, row), NOTHING)));
    }

    /** Its name, as a link if the account may go there. */
    public static <R> Html link(AdminContext context, ModelType<R> model, R row, int longest) {
        var url = context.link(model, row);
        var name = Escape.html(
                Captions.shortened(context.admin().options(model).labels().name(row), longest));
        return Html.trusted(url.isEmpty() ? name : Markup.element("a", Map.of("href", url), name));
    }

    public static <M, R> Html linkedRows(AdminContext context, ManyField<M, R> relation, ModelType<M> model, M row) {
        var links = linked(context, relation, model, row).list().stream()
                .map(related -> link(context, relation.target(), related, 100).render());
        return Html.trusted(list(links.toList()));
    }

    private static <M, R> QuerySet<R> linked(
            AdminContext context, ManyField<M, R> relation, ModelType<M> model, M row) {
        return relation.of(context.db(), model.ref(row))
                .filter(context.limit(relation.target()))
                .limit(RowForm.MAX_LINKS + 1);
    }

    public static <M, R> String links(AdminContext context, ManyField<M, R> relation, ModelType<M> model, M row) {
        return list(linked(context, relation, model, row).list().stream()
                .map(context.admin().options(relation.target()).labels()::name)
                .toList());
    }

    public static String value(@Nullable Object value) {
        return Captions.value(value);
    }

    private static String list(List<String> items) {
        return items.isEmpty() ? NOTHING : String.join(", ", items);
    }

    private static <M, R> String related(AdminContext context, RefField<M, R, ?> field, M row) {
        return target(context, field, row)
                .map(context.admin().options(field.target()).labels()::name)
                .orElseGet(() -> requireNonNullElse(Keys.text(field, row), NOTHING));
    }

    /** Nothing if it refers to no row, or to one that is gone or hidden. */
    public static <M, R> Optional<R> target(AdminContext context, RefField<M, R, ?> field, M row) {
        return Optional.ofNullable(field.refIn(row))
                .flatMap(ref -> ref.isLoaded()
                        ? Optional.of(ref.get())
                        : field.target()
                                .objects(context.db())
                                .filter(Keys.in(field.targetKey(), List.of(ref.key())))
                                .find());
    }
}
