package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.form.Choices;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Guesses;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.LinkField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Order;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Relation;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.forms.internal.ListFilter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows that a list's address stands for. Actions and exports read the same address, so they get the same rows. */
public record ListQuery<M>(AdminContext context, ModelOptions<M> options) implements ListFilter.Offers<M> {
    public static final ListFilter.Naming NAMING = new ListFilter.Naming("f.", ".from", ".to");

    String text() {
        return context.request().query().get("q").orElse("");
    }

    /** The number of a column, from 1, with a minus to descend. */
    int sort() {
        return Conversions.require(Integer.class)
                .parse(context.request().query().get("o").orElse(""))
                .filter(number -> number > -1000)
                .orElse(0);
    }

    /** Those that the list offers. */
    List<ModelComponent<M>> offered() {
        return options.filters.isEmpty() ? new Guesses<>(options).filters() : options.filters;
    }

    /** A link can also narrow the list by any other open field, as those to related rows do. */
    List<ModelComponent<M>> filtered() {
        var links = options.model.manyFields().stream()
                .filter(many -> many instanceof LinkField && !options.excluded.contains(many));
        var plain = options.openFields().stream()
                .filter(field -> field.column().type().kind() != SqlType.Kind.JSON
                        && field.column().type().kind() != SqlType.Kind.BYTES
                        && !field.column().type().isEncrypted());
        var asked = Stream.<ModelComponent<M>>concat(plain, links)
                .filter(component -> filter(component, this).isSet());
        return Stream.of(offered().stream(), Stream.<ModelComponent<M>>ofNullable(options.drillDown), asked)
                .flatMap(all -> all)
                .distinct()
                .toList();
    }

    ListFilter<M> filter(ModelComponent<M> component, ListFilter.Offers<M> offers) {
        return new ListFilter<>(options.model, component, context.request().query(), NAMING, offers);
    }

    boolean isNarrowed() {
        return !text().isBlank()
                || filtered().stream()
                        .anyMatch(component -> filter(component, this).isSet());
    }

    @Override
    public QuerySet<M> unfiltered() {
        return context.rows(options.model);
    }

    @Override
    public <R> FormField relation(Relation<M, R> relation, FormField bare) {
        var visible = context.visible(relation.target());
        return Choices.areMany(visible)
                ? ListFilter.offering(
                        bare,
                        Choices.autocomplete(context, relation, bare.values().size() > 1),
                        Choices.of(
                                context,
                                relation.targetKey(),
                                visible.filter(Keys.among(relation.targetKey(), bare.values()))))
                : ListFilter.offering(bare, bare.widget(), Choices.of(context, relation.targetKey(), visible));
    }

    public QuerySet<M> rows() {
        return without(null);
    }

    /** As if one filter were not set, for counting what each of its choices would give. */
    QuerySet<M> without(@Nullable ModelComponent<M> lifted) {
        context.require(Permissions.Action.VIEW, options.model);
        var conditions = filtered().stream()
                .filter(component -> !component.equals(lifted))
                .map(component -> filter(component, this).condition());
        return context.rows(options.model).filter(search().withRelated(), Condition.all(conditions.toList()));
    }

    private RowSearch<M> search() {
        return new RowSearch<>(context, options, text());
    }

    /** Whether the highest key comes first. */
    boolean isByKey() {
        return sort() == 0
                && options.order.isEmpty()
                && options.model.defaultOrder().isEmpty();
    }

    /** From 1. */
    long page() {
        return Math.clamp(
                Conversions.require(Long.class)
                        .parse(context.request().query().get("p").orElse(""))
                        .orElse(1L),
                1,
                1_000_000_000L);
    }

    public QuerySet<M> sorted() {
        var columns = Layout.available(options);
        var by = sort() == 0 || Math.abs(sort()) > columns.size()
                ? null
                : columns.get(Math.abs(sort()) - 1).expr();
        List<Order<M>> usual =
                options.order.isEmpty() && options.model.defaultOrder().isEmpty()
                        ? List.of(options.model.key().expr().desc())
                        : options.order;
        return rows().orderBy(by != null ? List.of(sort() < 0 ? by.desc() : by.asc()) : search().bestFirst(usual));
    }

    @Override
    public <R> Condition<R> linkable(ModelType<R> target) {
        return context.limit(target);
    }
}
