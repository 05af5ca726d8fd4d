package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.form.Choices;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Facts;
import dev.reinhardt.admin.view.ListView;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ListField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Relation;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.query.Expressions;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.forms.internal.ListFilter;
import dev.reinhardt.forms.internal.RelationChoices;
import dev.reinhardt.i18n.I18n;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A list's filters as people use them: several values at once, each with the number of rows that it would give. Not thread-safe. */
final class Facets<M> implements ListFilter.Offers<M> {
    private static final int MAX_CHOICES = 200;

    /** As plain controls. */
    final List<FormField> controls = new ArrayList<>();

    final List<ListView.Facet> all = new ArrayList<>();

    private final ListQuery<M> query;
    private final AdminContext context;
    private final ModelType<M> model;
    private final Facts facts;
    private boolean listsValues;

    Facets(ListQuery<M> query, Facts facts) {
        this.query = query;
        this.context = query.context();
        this.model = query.options().model;
        this.facts = facts;
        query.filtered().stream()
                .filter(component -> Choices.target(component)
                        .filter(target -> !target.safeguards().canBeRead())
                        .isEmpty())
                .forEach(this::add);
    }

    /** Listing the values of a text reads the whole table, so that is a fact too. */
    @Override
    public QuerySet<M> unfiltered() {
        return listsValues ? query.unfiltered() : query.unfiltered().filter(Condition.any(List.of()));
    }

    @Override
    public <R> FormField relation(Relation<M, R> relation, FormField bare) {
        return query.relation(relation, bare);
    }

    private void add(ModelComponent<M> component) {
        var filter = query.filter(component, this);
        listsValues = !filter.isRange()
                && component instanceof Field<M, ?> field
                && !(field instanceof RefField)
                && field.type() != Boolean.class
                && !field.type().isEnum();
        var listed = listsValues ? facts.about(model, filter::controls) : Optional.<List<FormField>>empty();
        listsValues = false;
        var plain = listed.orElseGet(filter::controls);
        controls.addAll(plain);
        var fields = filter.isRange() ? range(filter, plain) : choices(filter, plain.getFirst());
        all.add(new ListView.Facet(
                "facet-" + component.name(), Display.label(model, component), chosen(filter, fields), fields));
    }

    private List<FormField> range(ListFilter<M> filter, List<FormField> plain) {
        var ends = plain.subList(plain.size() - 2, plain.size());
        var exact = filter.given("").stream()
                .filter(value -> !value.equals(ListFilter.NONE))
                .map(value -> new FormField.Choice(value, value));
        var boxes = Stream.concat(exact, empty(filter).stream()).toList();
        return boxes.isEmpty()
                ? ends
                : Lists.concat(
                        ends,
                        List.of(boxes(
                                filter,
                                boxes,
                                plain.size() > 2 ? plain.getFirst().errors() : List.of())));
    }

    private List<FormField> choices(ListFilter<M> filter, FormField plain) {
        var values = plain.choices().stream()
                .filter(choice -> !choice.value().equals(ListFilter.NONE))
                .toList();
        if (plain.widget() == Widgets.TEXT) {
            return List.of(plain);
        }
        if (filter.component() instanceof Relation<M, ?> relation && !(plain.widget() instanceof Widgets)) {
            var typed = ListFilter.offering(plain, Choices.autocomplete(context, relation, true), values);
            // The search box's own list holds the chosen rows, so this one has only the box for none.
            var none = empty(filter).stream().map(choice -> boxes(filter, List.of(choice), List.of()));
            return Stream.concat(Stream.of(typed), none).toList();
        }
        var held = filter.given("").stream()
                .filter(value -> empty(filter)
                        .filter(choice -> choice.value().equals(value))
                        .isEmpty())
                .toList();
        var offered = Lists.concat(
                RelationChoices.merged(values, List.of(), held),
                empty(filter).stream().toList());
        var counted = facts.about(model, () -> counts(filter, offered))
                .map(counts -> offered.stream()
                        .map(choice -> new FormField.Choice(
                                choice.value(),
                                choice.label() + " (" + Display.number(counts.getOrDefault(choice.value(), 0L)) + ")"))
                        .toList())
                .orElse(offered);
        return List.of(boxes(filter, counted, plain.errors()));
    }

    private Optional<FormField.Choice> empty(ListFilter<M> filter) {
        boolean isText = filter.component() instanceof TextField;
        return Optional.of(new FormField.Choice(isText ? ListFilter.EMPTY : ListFilter.NONE, I18n.text("Empty")))
                .filter(_ -> isText
                        || !(filter.component() instanceof Field<M, ?> field)
                        || field.column().isNullable());
    }

    private FormField boxes(ListFilter<M> filter, List<FormField.Choice> choices, List<String> errors) {
        return new FormField(
                filter.name(),
                Display.label(model, filter.component()),
                "",
                Widgets.CHECKBOXES,
                false,
                Map.of(),
                choices,
                filter.given(""),
                errors);
    }

    private Map<String, Long> counts(ListFilter<M> filter, List<FormField.Choice> choices) {
        var rows = query.without(filter.component()).unordered();
        if (filter.component() instanceof Field<M, ?> field && !(field instanceof ListField)) {
            return byValue(rows, field);
        }
        var counts = new HashMap<String, Long>();
        var each = choices.stream()
                .map(choice -> Expressions.<M>countRows().where(filter.equalTo(choice.value())))
                .toList();
        var read = rows.select(each, selected -> selected).get();
        IntStream.range(0, each.size()).forEach(i -> counts.put(choices.get(i).value(), read.get(each.get(i))));
        return counts;
    }

    private <T> Map<String, Long> byValue(QuerySet<M> rows, Field<M, T> field) {
        var counts = new HashMap<String, Long>();
        var count = Expressions.<M>countRows();
        var none = field instanceof TextField ? ListFilter.EMPTY : ListFilter.NONE;
        rows.filter(field.expr().isNotNull())
                .select(field.expr(), count, Map::entry)
                .orderBy(field.expr().asc())
                .limit(MAX_CHOICES + 1)
                .list()
                .forEach(group -> counts.put(
                        field.format(group.getKey()).isEmpty() ? none : field.format(group.getKey()),
                        group.getValue()));
        if (field.column().isNullable()) {
            counts.merge(none, rows.filter(field.expr().isNull()).count(), Long::sum);
        }
        return counts;
    }

    private static String chosen(ListFilter<?> filter, List<FormField> fields) {
        var words = new ArrayList<String>();
        if (filter.isRange() && !(fields.get(0).value() + fields.get(1).value()).isEmpty()) {
            var from = fields.get(0).value();
            var to = fields.get(1).value();
            words.add(from.isEmpty() ? "≤ " + to : to.isEmpty() ? "≥ " + from : from + " – " + to);
        }
        var choices = fields.stream().flatMap(field -> field.choices().stream()).toList();
        filter.given("")
                .forEach(value -> words.add(choices.stream()
                        .filter(choice -> choice.value().equals(value))
                        .map(choice -> choice.label().replaceFirst(" \\([^()]*\\d\\)$", ""))
                        .findFirst()
                        .orElse(value)));
        return Captions.shortened(String.join(", ", words), 40);
    }

    @Override
    public <R> Condition<R> linkable(ModelType<R> target) {
        return context.limit(target);
    }
}
