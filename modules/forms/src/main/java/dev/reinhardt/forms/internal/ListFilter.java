package dev.reinhardt.forms.internal;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ListField;
import dev.reinhardt.db.ManyField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Relation;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.TimeField;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widget;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.http.Params;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.i18n.Localization;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One filter of a list: its controls, and the condition for what they hold. A value that makes no sense is an error of its control, and matches nothing. */
public record ListFilter<M>(
        ModelType<M> model, ModelComponent<M> component, Params query, Naming naming, Offers<M> offers) {
    /** No key or value is written like this, unless somebody tries to. */
    public static final String NONE = "(none)";

    /** For a text: none, or an empty one. */
    public static final String EMPTY = "(empty)";

    private static final int MAX_VALUES = 100;
    private static final Set<Class<?>> TIMES =
            Set.of(LocalDate.class, LocalDateTime.class, Instant.class, OffsetDateTime.class);

    /** What goes before a component's name, and after it for the two ends of a range. */
    public record Naming(String prefix, String from, String to) {}

    /** What a page lets its filters offer. */
    public interface Offers<M> {
        /** Those whose values a filter lists. */
        QuerySet<M> unfiltered();

        /** The related rows whose links a filter may tell of. */
        default <R> Condition<R> linkable(ModelType<R> target) {
            return Condition.all(List.of());
        }

        /** The control for a relation, given the one with no widget and no choices. */
        <R> FormField relation(Relation<M, R> relation, FormField bare);
    }

    public String name() {
        return naming.prefix + component.name();
    }

    public List<String> given(String suffix) {
        return query.all(name() + suffix).stream()
                .filter(text -> !text.isBlank())
                .limit(MAX_VALUES)
                .toList();
    }

    public boolean isSet() {
        return suffixes().anyMatch(suffix -> !given(suffix).isEmpty());
    }

    private Stream<String> suffixes() {
        return isRange() ? Stream.of("", naming.from, naming.to) : Stream.of("");
    }

    public boolean isRange() {
        return component instanceof NumberField
                || (component instanceof TimeField<M, ?> time && TIMES.contains(time.type()));
    }

    public Condition<M> condition() {
        try {
            var ends = suffixes()
                    .skip(1)
                    .filter(suffix -> !given(suffix).isEmpty())
                    .map(this::condition)
                    .toList();
            // No row without a value is within a range, so who asks for both means either.
            return !ends.isEmpty() && given("").equals(List.of(NONE))
                    ? Condition.all(ends).or(condition(""))
                    : Condition.all(ends).and(condition(""));
        } catch (ValidationException _) {
            return Condition.any(List.of());
        }
    }

    /** A name that is given several times means any of its values. */
    private Condition<M> condition(String suffix) {
        var texts = given(suffix);
        return texts.isEmpty()
                ? Condition.all(List.of())
                : Condition.any(texts.stream()
                        .map(text -> suffix.isEmpty() ? equalTo(text) : bound(text, suffix.equals(naming.from)))
                        .toList());
    }

    public Condition<M> equalTo(String text) {
        return switch (component) {
            case ManyField<M, ?> many -> linkedTo(many, text);
            case Field<M, ?> field when text.equals(NONE) -> field.expr().isNull();
            case TextField<M> words when text.equals(EMPTY) -> words.isNull().or(words.eq(""));
            case ListField<M, ?> list -> holding(list, text);
            case Field<M, ?> field -> is(field, text);
        };
    }

    private static <M, T> Condition<M> is(Field<M, T> field, String text) {
        return Keys.among(field, List.of(field.format(parse(field, text))));
    }

    private <R> Condition<M> linkedTo(ManyField<M, R> many, String text) {
        var known = offers.linkable(many.target());
        return text.equals(NONE)
                ? many.none(known)
                : many.any(is(many.target().key(), text).and(known));
    }

    private static <M, E> Condition<M> holding(ListField<M, E> list, String text) {
        return list.contains(list.parseItem(text));
    }

    private static <M, T> T parse(Field<M, T> field, String text) {
        return field.parse(field instanceof RefField ? text : Conversions.inLanguage(field.type(), text));
    }

    private Condition<M> bound(String text, boolean isLower) {
        return component instanceof NumberField<M, ?> number
                ? numberBound(number, text, isLower)
                : dayBound((TimeField<M, ?>) component, text, isLower);
    }

    private static <M, N extends Number> Condition<M> numberBound(
            NumberField<M, N> field, String text, boolean isLower) {
        var value = parse(field, text);
        if (value instanceof BigDecimal number
                && (Math.abs((long) number.scale()) > 30 || number.precision() - number.scale() > 30)) {
            throw mistyped(Conversions.require(BigDecimal.class).expected());
        }
        return isLower ? field.gte(value) : field.lte(value);
    }

    /** Days are those of the request's time zone, and the last is included. */
    private static <M, T> Condition<M> dayBound(TimeField<M, T> field, String text, boolean isLower) {
        var dates = Conversions.require(LocalDate.class);
        var day = dates.parse(text)
                .filter(found -> found.getYear() >= 1000 && found.getYear() < 9999)
                .orElseThrow(() -> mistyped(dates.expected()))
                .plusDays(isLower ? 0 : 1);
        var start = day.atStartOfDay(Localization.current().zone());
        var value = field.parse((field.type() == LocalDate.class
                        ? day
                        : field.type() == LocalDateTime.class ? start.toLocalDateTime() : start.toInstant())
                .toString());
        return isLower ? field.gte(value) : field.lt(value);
    }

    private static ValidationException mistyped(String expected) {
        return new ValidationException(
                List.of(new FieldError("", "type", "This must be {expected}.", Map.of("expected", expected))));
    }

    public List<FormField> controls() {
        var label = Captions.of(model, component);
        if (isRange()) {
            var widget = component instanceof NumberField ? Widgets.TEXT : Widgets.DATE;
            var ends = Stream.of(
                    control(naming.from, I18n.text("{field} from", Map.of("field", label)), widget, List.of()),
                    control(naming.to, I18n.text("{field} until", Map.of("field", label)), widget, List.of()));
            return Stream.concat(
                            given("").isEmpty()
                                    ? Stream.empty()
                                    : Stream.of(control("", label, Widgets.TEXT, List.of())),
                            ends)
                    .toList();
        }
        if (component instanceof ListField<M, ?> list && !list.itemType().isEnum()) {
            return List.of(control("", label, Widgets.TEXT, List.of()));
        }
        var usual = control("", label, given("").size() > 1 ? Widgets.SELECT_MULTIPLE : Widgets.SELECT, List.of());
        if (component instanceof Relation<M, ?> relation) {
            usual = offers.relation(relation, usual);
        }
        var choices = new ArrayList<>(
                component instanceof Relation
                        ? usual.choices()
                        : component instanceof ListField<M, ?> list
                                ? constants(list.itemType())
                                : values((Field<M, ?>) component));
        if (!(component instanceof Field<M, ?> field) || field.column().isNullable()) {
            choices.add(new FormField.Choice(NONE, I18n.text("None")));
        }
        return List.of(control("", label, usual.widget(), choices));
    }

    /** The same control with a widget and its choices. */
    public static FormField offering(FormField bare, Widget widget, List<FormField.Choice> choices) {
        return new FormField(
                bare.name(), bare.label(), "", widget, false, Map.of(), choices, bare.values(), bare.errors());
    }

    private static List<FormField.Choice> constants(Class<?> type) {
        return Stream.of(type.getEnumConstants())
                .map(constant -> new FormField.Choice(((Enum<?>) constant).name(), I18n.format(constant)))
                .toList();
    }

    private <T> List<FormField.Choice> values(Field<M, T> field) {
        var values = field.type().isEnum()
                ? List.of(field.type().getEnumConstants())
                : field.type() == Boolean.class
                        ? List.of(field.type().cast(true), field.type().cast(false))
                        : offers.unfiltered()
                                .unordered()
                                .filter(field.expr().isNotNull())
                                .select(field.expr())
                                .distinct()
                                .orderBy(field.expr().asc())
                                .limit(200)
                                .list();
        return values.stream()
                .filter(value -> !field.format(value).isEmpty())
                .map(value -> new FormField.Choice(field.format(value), Captions.shortened(Captions.value(value), 60)))
                .toList();
    }

    private FormField control(String suffix, String label, Widget widget, List<FormField.Choice> choices) {
        var errors = List.<String>of();
        try {
            var _ = condition(suffix);
        } catch (ValidationException e) {
            errors = e.fieldErrors().stream().map(I18n::text).toList();
        }
        return new FormField(name() + suffix, label, "", widget, false, Map.of(), choices, given(suffix), errors);
    }
}
