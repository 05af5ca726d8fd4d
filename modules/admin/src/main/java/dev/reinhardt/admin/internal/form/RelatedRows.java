package dev.reinhardt.admin.internal.form;

import dev.reinhardt.admin.internal.list.ListQuery;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Facts;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.view.Link;
import dev.reinhardt.admin.view.RowGroup;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.LinkField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.Relation;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.forms.internal.ListFilter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of other models that refer to one row, as far as the account may see them. */
record RelatedRows<M>(AdminContext context, ModelType<M> model, M row, Facts facts) {
    private static final int SHOWN = 5;

    List<RowGroup> groups() {
        return context.admin().registered.values().stream()
                .filter(options -> context.may(Permissions.Action.VIEW, options.model)
                        && options.model.safeguards().canBeRead())
                .flatMap(this::groups)
                .toList();
    }

    private <C> Stream<RowGroup> groups(ModelOptions<C> options) {
        var links = options.model.manyFields().stream()
                .filter(many -> many instanceof LinkField && !options.excluded.contains(many));
        var relations = Stream.<ModelComponent<C>>concat(options.openFields().stream(), links)
                .filter(component -> Choices.target(component).equals(Optional.of(model)))
                .toList();
        return relations.stream()
                .flatMap(relation -> Stream.ofNullable(key((Relation<C, ?>) relation))
                        .map(key ->
                                group(options, relation, key, relations.size() > 1 || options.model.equals(model))));
    }

    @SuppressWarnings("unchecked") // The relation leads to this model.
    private @Nullable String key(Relation<?, ?> relation) {
        return Keys.text((Field<M, ?>) relation.targetKey(), row);
    }

    private <C> RowGroup group(ModelOptions<C> options, ModelComponent<C> relation, String key, boolean named) {
        var child = options.model;
        var filter = new ListFilter<>(
                child, relation, context.request().query(), ListQuery.NAMING, new ListQuery<>(context, options));
        var query = "?" + Escape.url(filter.name()) + "=" + Escape.url(key);
        var title = options.plural() + (named ? " (" + Display.label(child, relation) + ")" : "");
        var addUrl = relation instanceof RefField && context.may(Permissions.Action.ADD, child)
                ? context.url(child, "add/" + query)
                : "";
        return facts.about(child, () -> {
                    var rows = context.rows(child).filter(filter.equalTo(key));
                    var some = rows.orderBy(
                                    options.order.isEmpty()
                                                    && child.defaultOrder().isEmpty()
                                            ? List.of(child.key().expr().desc())
                                            : options.order)
                            .limit(SHOWN)
                            .list();
                    return new RowGroup(
                            title,
                            Display.number(some.size() < SHOWN ? some.size() : rows.count()),
                            some.stream()
                                    .map(found -> new Link(options.label(found), context.link(child, found)))
                                    .toList(),
                            context.url(child, query),
                            addUrl);
                })
                .orElseGet(() -> new RowGroup(title, "", List.of(), context.url(child, query), addUrl));
    }
}
