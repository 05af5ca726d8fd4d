package dev.reinhardt.admin.internal.deletion;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.view.DeleteView;
import dev.reinhardt.admin.view.Link;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.OnDelete;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.i18n.I18n;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.Stream;

/** What deleting some rows would do to those that refer to them. */
public final class Cascade {
    /** The most rows that one deletion may touch, since their keys are held in memory. */
    static final int MAX_ROWS = 100_000;

    private static final int SHOWN = 10;

    private final AdminContext context;
    private final SequencedMap<ModelType<?>, Set<Object>> deleted = new LinkedHashMap<>();
    private final SequencedMap<ModelType<?>, Set<Object>> cleared = new LinkedHashMap<>();
    private final SequencedMap<ModelType<?>, Set<Object>> protecting = new LinkedHashMap<>();
    private final List<Object> chosen;
    private final boolean soft;
    private final boolean purging;
    private int seen;

    public <M> Cascade(AdminContext context, QuerySet<M> rows) {
        this(context, rows, false);
    }

    /** A purge also reaches the rows in the bin. */
    <M> Cascade(AdminContext context, QuerySet<M> rows, boolean purging) {
        this.purging = purging;
        this.context = context;
        this.chosen = keys(rows);
        this.soft = !purging && rows.model().safeguards().deletesSoftly();
        var queue = new ArrayDeque<Map.Entry<ModelType<?>, List<Object>>>(
                List.of(Map.entry(rows.model(), add(deleted, rows.model(), chosen))));
        while (!queue.isEmpty()) {
            var next = queue.poll();
            context.admin().models.forEach(child -> follow(child, next.getKey(), next.getValue(), queue));
        }
        Stream.of(cleared, protecting)
                .forEach(others ->
                        others.forEach((model, keys) -> keys.removeAll(deleted.getOrDefault(model, Set.of()))));
    }

    List<Object> chosen() {
        return chosen;
    }

    private <M> QuerySet<M> reached(QuerySet<M> rows) {
        return purging && rows.model().safeguards().deletesSoftly() ? rows.withDeleted() : rows;
    }

    public int size() {
        return deleted.values().stream().mapToInt(Set::size).sum();
    }

    public List<DeleteView.Rows> deleted() {
        return describe(deleted, "");
    }

    List<DeleteView.Rows> cleared() {
        return describe(cleared, "");
    }

    /** Rows of a model that the admin does not manage go with their parent, as its foreign key says. */
    public List<DeleteView.Rows> obstacles() {
        var forbidden = new LinkedHashMap<ModelType<?>, Set<Object>>();
        deleted.forEach((model, keys) -> {
            if (context.admin().manages(model)
                    && (!context.may(Permissions.Action.DELETE, model)
                            || withKeys(reached(context.rows(model)), keys).count() < keys.size())) {
                forbidden.put(model, keys);
            }
        });
        return Stream.concat(
                        describe(protecting, I18n.text("These refer to it, and must be changed or deleted first."))
                                .stream(),
                        describe(forbidden, I18n.text("These would go with it, and you may not delete them all."))
                                .stream())
                .toList();
    }

    private <C> void follow(
            ModelType<C> child,
            ModelType<?> parent,
            List<Object> keys,
            Deque<Map.Entry<ModelType<?>, List<Object>>> queue) {
        for (var key : child.table().constraints(Constraint.References.class)) {
            // A soft delete clears no reference, and leaves the rows that it cannot mark.
            boolean untouched = soft
                    && (key.onDelete() == OnDelete.SET_NULL
                            || (key.onDelete() == OnDelete.CASCADE
                                    && !child.safeguards().deletesSoftly()));
            // The delete itself is refused if it would touch a row that cannot be listed here.
            if (key.table().equals(parent.table().name())
                    && !untouched
                    && child.safeguards().canBeRead()) {
                var field = child.fields().stream()
                        .filter(candidate ->
                                candidate.columns().getFirst().name().equals(key.column()))
                        .findFirst()
                        .orElseThrow();
                var found = add(
                        switch (key.onDelete()) {
                            case CASCADE -> deleted;
                            case SET_NULL -> cleared;
                            case RESTRICT -> protecting;
                        },
                        child,
                        keys(reached(child.objects(context.db()))
                                .filter(referringTo((RefField<C, ?, ?>) field, keys))));
                if (key.onDelete() == OnDelete.CASCADE && !found.isEmpty()) {
                    queue.add(Map.entry(child, found));
                }
            }
        }
    }

    private static <C, P> Condition<C> referringTo(RefField<C, P, ?> field, List<Object> keys) {
        var key = field.target().key();
        return field.targetKey().equals(key) ? Keys.in(field, keys) : field.matches(Keys.in(key, keys));
    }

    /** Gives those that are new, so rows that refer to each other in a circle come to an end. */
    private List<Object> add(Map<ModelType<?>, Set<Object>> to, ModelType<?> model, List<Object> keys) {
        var fresh = keys.stream()
                .filter(to.computeIfAbsent(model, _ -> new LinkedHashSet<>())::add)
                .toList();
        seen += fresh.size();
        if (seen > MAX_ROWS) {
            throw new ConflictException(I18n.text(
                    "This would touch more than {count} rows. Delete fewer at a time.",
                    Map.of("count", Display.number(MAX_ROWS))));
        }
        return fresh;
    }

    private static <M> List<Object> keys(QuerySet<M> rows) {
        return List.copyOf(
                rows.select(rows.model().key().expr()).limit(MAX_ROWS + 1).list());
    }

    private static <M> QuerySet<M> withKeys(QuerySet<M> rows, Collection<Object> keys) {
        return rows.filter(Keys.in(rows.model().key(), keys));
    }

    private List<DeleteView.Rows> describe(Map<ModelType<?>, Set<Object>> rows, String reason) {
        return rows.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> describe(entry.getKey(), entry.getValue(), reason))
                .toList();
    }

    private <M> DeleteView.Rows describe(ModelType<M> model, Set<Object> keys, String reason) {
        var some = withKeys(context.visible(model), keys.stream().limit(SHOWN).toList()).list().stream()
                .map(row -> new Link(
                        context.label(model, row),
                        context.admin().hasPages(model) ? context.url(model, row, "change") : ""))
                .toList();
        return new DeleteView.Rows(
                context.admin().options(model).plural(),
                Display.number(keys.size()),
                reason,
                some,
                some.size() < keys.size());
    }
}
