package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.form.Choices;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ListField;
import dev.reinhardt.db.ManyField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Relation;
import dev.reinhardt.db.TimeField;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widget;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.i18n.Localization;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One filter of a list: its controls, and the condition for what they hold. A value that makes no sense matches nothing. */
record ListFilter<M>(AdminContext context, ModelType<M> model, ModelComponent<M> component) {
    /** No key or value is written like this, unless somebody tries to. */
    private static final String NONE = "(none)";

    private static final Set<Class<?>> TIMES =
            Set.of(LocalDate.class, LocalDateTime.class, Instant.class, OffsetDateTime.class);

    private String name() {
        return "f." + component.name();
    }

    private String given(String suffix) {
        return context.request().query().get(name() + suffix).orElse("");
    }

    boolean isSet() {
        return !(given("") + given(".from") + given(".to")).isEmpty();
    }

    Condition<M> condition() {
        if (!isSet()) {
            return Condition.all(List.of());
        }
        return switch (component) {
            case TimeField<M, ?> time
            when TIMES.contains(time.type()) -> bound(time, ".from", 0).and(bound(time, ".to", 1));
            case ListField<M, ?> list when !given("").equals(NONE) -> holding(list);
            case Field<M, ?> field ->
                given("").equals(NONE) ? field.expr().isNull() : Keys.among(field, List.of(given("")));
            case ManyField<M, ?> many -> linkedTo(many);
        };
    }

    List<FormField> controls() {
        var label = Display.label(model, component);
        if (component instanceof TimeField<M, ?> time && TIMES.contains(time.type())) {
            return List.of(
                    control(".from", I18n.text("{field} from", Map.of("field", label)), Widgets.DATE, List.of()),
                    control(".to", I18n.text("{field} until", Map.of("field", label)), Widgets.DATE, List.of()));
        }
        var relation = component instanceof Relation<M, ?> found ? found : null;
        if (relation != null && Choices.areMany(context.visible(relation.target()))) {
            return List.of(control("", label, Choices.autocomplete(context, relation, false), chosen(relation)));
        }
        if (component instanceof ListField<M, ?> list && !list.itemType().isEnum()) {
            return List.of(control("", label, Widgets.TEXT, List.of()));
        }
        var choices = new ArrayList<>(
                relation != null
                        ? offered(relation)
                        : component instanceof ListField<M, ?> list
                                ? constants(list.itemType())
                                : values((Field<M, ?>) component));
        if (!(component instanceof Field<M, ?> field) || field.column().isNullable()) {
            choices.add(new FormField.Choice(NONE, I18n.text("None")));
        }
        return List.of(control("", label, Widgets.SELECT, choices));
    }

    private <R> List<FormField.Choice> chosen(Relation<M, R> relation) {
        return Choices.of(
                context,
                relation.targetKey(),
                context.rows(relation.target()).filter(Keys.among(relation.targetKey(), List.of(given("")))));
    }

    private <R> List<FormField.Choice> offered(Relation<M, R> relation) {
        return Choices.of(context, relation.targetKey(), context.visible(relation.target()));
    }

    private static List<FormField.Choice> constants(Class<?> type) {
        return Stream.of(type.getEnumConstants())
                .map(constant -> new FormField.Choice(((Enum<?>) constant).name(), Display.value(constant)))
                .toList();
    }

    private <E> Condition<M> holding(ListField<M, E> list) {
        try {
            return list.contains(list.parseItem(given("")));
        } catch (ValidationException e) {
            return Condition.any(List.of());
        }
    }

    private <T> List<FormField.Choice> values(Field<M, T> field) {
        var values = field.type().isEnum()
                ? List.of(field.type().getEnumConstants())
                : field.type() == Boolean.class
                        ? List.of(field.type().cast(true), field.type().cast(false))
                        : context.rows(model)
                                .unordered()
                                .filter(field.expr().isNotNull())
                                .select(field.expr())
                                .distinct()
                                .orderBy(field.expr().asc())
                                .limit(200)
                                .list();
        return values.stream()
                .filter(value -> !field.format(value).isEmpty())
                .map(value -> new FormField.Choice(field.format(value), Captions.shortened(Display.value(value), 60)))
                .toList();
    }

    private <R> Condition<M> linkedTo(ManyField<M, R> many) {
        return given("").equals(NONE)
                ? many.exists().not()
                : many.any(Keys.among(many.target().key(), List.of(given(""))));
    }

    /** Days are those of the request's time zone, and the last is included. */
    private <T> Condition<M> bound(TimeField<M, T> field, String suffix, int days) {
        if (given(suffix).isEmpty()) {
            return Condition.all(List.of());
        }
        return Conversions.require(LocalDate.class)
                .parse(given(suffix))
                .filter(day -> day.getYear() >= 1000 && day.getYear() < 9999)
                .map(day -> startOf(field, day.plusDays(days)))
                .map(start -> days == 0 ? field.gte(start) : field.lt(start))
                .orElse(Condition.any(List.of()));
    }

    private <T> T startOf(TimeField<M, T> field, LocalDate day) {
        if (field.type() == LocalDate.class) {
            return field.parse(day.toString());
        }
        var start = day.atStartOfDay(Localization.current().zone());
        return field.parse(
                (field.type() == LocalDateTime.class ? start.toLocalDateTime() : start.toInstant()).toString());
    }

    private FormField control(String suffix, String label, Widget widget, List<FormField.Choice> choices) {
        return new FormField(
                name() + suffix, label, "", widget, false, Map.of(), choices, List.of(given(suffix)), List.of());
    }
}
