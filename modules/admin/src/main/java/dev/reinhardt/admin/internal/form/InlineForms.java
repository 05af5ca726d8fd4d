package dev.reinhardt.admin.internal.form;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.admin.internal.deletion.Cascade;
import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.view.FormView;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.NumberField;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.RefField;
import dev.reinhardt.forms.internal.ChildRows;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.i18n.I18n;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The children of one model on their parent's page. Each post of a row is checked against the child's own permissions and limit. */
final class InlineForms<C> implements ChildRows.Host<C, RowForm<C>> {
    private static final int MAX_ROWS = 100;

    private final AdminContext context;
    private final ModelType<C> model;
    private final ModelOptions<C> options;
    private final List<ModelOptions.Section<C>> sections;
    private final String name;
    private final boolean editable;
    private final int room;
    private final @Nullable NumberField<C, ?> position;
    private final RefField<C, ?, ?> parent;
    private final int maxRows;
    private final ChildRows<C, RowForm<C>> children;

    /** How many rows were said to go with each that is being deleted, by its prefix. */
    private final Map<String, Integer> warned = new HashMap<>();

    /** {@code room} is how many fields of a post it may take up. */
    InlineForms(
            AdminContext context,
            ModelOptions.Inline<C> inline,
            @Nullable Ref<?> parentRow,
            boolean editable,
            int room) {
        this.parent = inline.parent();
        this.position = inline.position();
        var components = inline.shown(context.admin());
        this.context = context;
        this.model = parent.model();
        this.options = context.admin().options(model);
        this.room = room;
        this.sections = List.of(new ModelOptions.Section<>("", components));
        this.name = Names.snake(model.name() + Names.pascal(parent.name()));
        this.editable = editable;
        this.maxRows = model.isUnique(parent) ? 1 : Math.clamp(room / (components.size() + 3), 1, MAX_ROWS);
        this.children = new ChildRows<>(name, parent, parentRow, reachable(), this);
    }

    private QuerySet<C> reachable() {
        return context.visible(model)
                .orderBy(
                        position == null
                                ? options.order
                                : List.of(position.expr().asc()));
    }

    /** Starts with a copy of each child of another parent. It says whether they all fit. */
    boolean copy(Ref<?> source) {
        var originals = may(ChildRows.Verb.ADD)
                ? new ChildRows<>(name, parent, source, reachable(), this)
                        .existing
                        .limit(maxRows + 1L)
                        .list()
                : List.<C>of();
        originals.stream()
                .limit(maxRows)
                .forEach(original -> children.add(null).editor.copy(original));
        return originals.size() <= maxRows;
    }

    @Override
    public RowForm<C> editor(String prefix, @Nullable C row) {
        return new RowForm<>(
                        context,
                        options,
                        row,
                        prefix,
                        sections,
                        may(row == null ? ChildRows.Verb.ADD : ChildRows.Verb.CHANGE))
                .positionedBy(position);
    }

    @Override
    public boolean may(ChildRows.Verb verb) {
        return editable && context.may(Permissions.Action.valueOf(verb.name()), model);
    }

    @Override
    public void refuse(ChildRows.Verb verb) {
        AdminContext.require(false, Permissions.of(Permissions.Action.valueOf(verb.name()), model));
    }

    /** Leaves a fifth of the room for new rows. */
    void load() {
        int left = room - room / 5;
        for (var row :
                children.existing.offset(skipped()).limit(maxRows - maxRows / 5).list()) {
            left -= children.add(row).editor.size();
            if (left < 0 && children.lines.size() > 1) {
                children.lines.removeLast();
                break;
            }
        }
        if (may(ChildRows.Verb.ADD) && children.lines.isEmpty()) {
            children.add(null);
        }
    }

    private int skipped() {
        return Math.max(0, context.request().query().get(name, Integer.class).orElse(0));
    }

    void bind() {
        children.read(context.request().form(), MAX_ROWS, true);
        for (var line : children.lines) {
            if (line.deleting && line.row != null) {
                checkDeletion(line.prefix, line.editor, line.row);
            }
        }
    }

    private void checkDeletion(String prefix, RowForm<C> form, C row) {
        var cascade = new Cascade(context, context.withKeys(model, List.of(Keys.text(model, row))));
        cascade.obstacles().forEach(rows -> form.addError(rows.title() + " (" + rows.count() + "): " + rows.reason()));
        warned.put(prefix, cascade.size());
        if (form.errors.isEmpty()
                && cascade.size() > 1
                && !context.posted(prefix + "_warned").equals(Integer.toString(cascade.size()))) {
            var deleted = cascade.deleted().stream()
                    .map(rows -> rows.title() + " (" + rows.count() + ")")
                    .collect(joining(", "));
            form.addError(I18n.text("This deletes in all: {rows}. Save again to confirm.", Map.of("rows", deleted)));
        }
    }

    Stream<RowForm<C>> forms() {
        return children.lines.stream().map(line -> line.editor);
    }

    /** Says whether all were saved. */
    boolean save(Ref<?> savedParent, History history) {
        return children.save(
                savedParent,
                row -> history.note(model, History.DELETED, row, null),
                form -> form.save(history).isPresent());
    }

    Optional<FormView.Inline> view() {
        boolean adds = may(ChildRows.Verb.ADD);
        if (children.lines.isEmpty() && !adds) {
            return Optional.empty();
        }
        long total = children.existing.count();
        long last = skipped() + forms().filter(form -> form.row != null).count();
        var range = Map.of("first", skipped() + 1, "last", last, "total", total);
        int previous = Math.max(0, skipped() - Math.max(1, maxRows - maxRows / 5));
        return Optional.of(new FormView.Inline(
                name,
                maxRows == 1 ? options.singular() : options.plural(),
                options.singular(),
                children.lines.stream()
                        .sorted(Comparator.comparingLong(line -> postedPosition(line.prefix)))
                        .map(this::view)
                        .toList(),
                adds ? Optional.of(view(children.blank())) : Optional.empty(),
                maxRows,
                skipped() > 0 || last < total
                        ? I18n.text("{first}–{last} of {total}. Save before you turn the page.", range)
                        : "",
                skipped() > 0 ? context.query(name, Integer.toString(previous)) : "",
                last < total ? context.query(name, Long.toString(last)) : "",
                skipped() + 1,
                position == null
                        ? 1
                        : children.existing
                                        .unordered()
                                        .aggregate(position.max())
                                        .map(Number::longValue)
                                        .orElse(0L)
                                + 1));
    }

    /** A page that comes back with errors keeps the order that its rows were put in. */
    private long postedPosition(String prefix) {
        return position == null || context.request().isSafe()
                ? 0
                : Conversions.require(Long.class)
                        .parse(context.posted(prefix + position.name()))
                        .orElse(Long.MAX_VALUE);
    }

    private FormView.Row view(ChildRows<C, RowForm<C>>.Line line) {
        var hidden = new HashMap<>(line.key());
        Optional.ofNullable(warned.get(line.prefix))
                .filter(rows -> rows > 0)
                .ifPresent(rows -> hidden.put(line.prefix + "_warned", rows.toString()));
        return line.editor.view(
                hidden,
                line.row != null && may(ChildRows.Verb.DELETE) ? line.prefix + ChildRows.DELETE : "",
                line.deleting);
    }
}
