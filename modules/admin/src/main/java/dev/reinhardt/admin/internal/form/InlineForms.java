package dev.reinhardt.admin.internal.form;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.admin.internal.deletion.Cascade;
import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.view.FormView;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.RefField;
import dev.reinhardt.db.internal.write.EditBatch;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.i18n.I18n;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The children of one model on their parent's page. Each post of a row is checked against the child's own permissions and limit. */
final class InlineForms<C> {
    private static final int MAX_ROWS = 100;

    /** One row as it was posted, or as it is to be shown. */
    private final class Line {
        final String prefix;
        final RowForm<C> form;
        boolean deleting;

        /** How many rows were said to go with it. */
        int warned;

        Line(String number, @Nullable C row) {
            prefix = name + "-" + number + "-";
            form = new RowForm<>(
                    context,
                    options,
                    row,
                    prefix,
                    sections,
                    editable && context.may(row == null ? Permissions.Action.ADD : Permissions.Action.CHANGE, model));
        }

        FormView.Row view() {
            var hidden = new HashMap<String, String>(
                    warned > 0 ? Map.of(prefix + "_warned", Integer.toString(warned)) : Map.of());
            var row = form.row;
            if (row != null) {
                hidden.put(prefix + "_key", Keys.text(model, row));
            }
            return form.view(
                    hidden,
                    row != null && editable && context.may(Permissions.Action.DELETE, model) ? prefix + "_delete" : "",
                    deleting);
        }
    }

    private final AdminContext context;
    private final RefField<C, ?, ?> parent;
    private final ModelType<C> model;
    private final ModelOptions<C> options;
    private final List<ModelOptions.Section<C>> sections;
    private final String name;
    private final boolean editable;
    private final int room;
    private final int maxRows;
    private final QuerySet<C> existing;
    private final List<Line> lines = new ArrayList<>();
    private final EditBatch<C> batch;
    private final @Nullable Ref<?> parentRow;

    /** {@code room} is how many fields of a post it may take up. */
    InlineForms(
            AdminContext context,
            ModelOptions.Inline<C> inline,
            @Nullable Ref<?> parentRow,
            boolean editable,
            int room) {
        this.context = context;
        this.parent = inline.parent();
        this.model = parent.model();
        this.options = context.admin().options(model);
        var components = inline.shown(context.admin());
        this.room = room;
        this.parentRow = parentRow;
        this.batch = new EditBatch<>(context.db(), model);
        this.sections = List.of(new ModelOptions.Section<>("", components));
        this.name = Names.snake(model.name() + Names.pascal(parent.name()));
        this.editable = editable;
        this.maxRows = model.isUnique(parent) ? 1 : Math.clamp(room / (components.size() + 3), 1, MAX_ROWS);
        this.existing = context.visible(model)
                .filter(Keys.in(
                        parent,
                        Stream.ofNullable(parentRow == null ? null : parent.valueFor(parentRow))
                                .toList()))
                .orderBy(options.order);
    }

    private boolean mayAdd() {
        return editable && context.may(Permissions.Action.ADD, model);
    }

    /** Leaves a fifth of the room for new rows. */
    void load() {
        int left = room - room / 5;
        for (var row : existing.offset(skipped()).limit(maxRows - maxRows / 5).list()) {
            var line = new Line(Integer.toString(lines.size()), row);
            left -= line.form.size();
            if (left < 0 && !lines.isEmpty()) {
                break;
            }
            lines.add(line);
        }
        if (mayAdd() && lines.isEmpty()) {
            lines.add(new Line("0", null));
        }
    }

    private int skipped() {
        return Math.max(0, context.request().query().get(name, Integer.class).orElse(0));
    }

    void bind() {
        int count = context.request().form().get(name + "-count", Integer.class).orElse(0);
        if (count > MAX_ROWS) {
            throw new BadRequestException(
                    I18n.text("A page can save {count} inline rows of a kind.", Map.of("count", MAX_ROWS)));
        }
        for (int i = 0; i < count; i++) {
            var prefix = name + "-" + i + "-";
            var key = context.posted(prefix + "_key");
            var row = key.isEmpty()
                    ? null
                    : model.objects(context.db())
                            .filter(Keys.within(model.key(), existing.filter(Keys.among(model.key(), List.of(key)))))
                            .forUpdate()
                            .find()
                            .orElse(null);
            var line = new Line(Integer.toString(i), row);
            lines.add(line);
            if (!context.posted(prefix + "_delete").isEmpty()) {
                context.require(Permissions.Action.DELETE, model);
                line.deleting = row != null;
                if (row != null) {
                    checkDeletion(line, key);
                    batch.deleting(row);
                }
            } else if (context.may(row == null ? Permissions.Action.ADD : Permissions.Action.CHANGE, model)) {
                line.form.bind(false);
                if (line.form.isTouched()) {
                    batch.add(line.form.edit());
                    line.form.edit().set(parent, parentRow == null ? null : parent.valueFor(parentRow));
                    if (parentRow == null) {
                        line.form.edit().checks().deferRulesAcrossFields();
                    }
                }
                if (row == null && !key.isEmpty() && line.form.isTouched()) {
                    line.form.errors.add(I18n.text("Somebody has deleted this row. Save again to add it anew."));
                }
            } else if (row == null && !key.isEmpty() && context.may(Permissions.Action.CHANGE, model)) {
                line.form.errors.add(I18n.text("Somebody has deleted this row. Save again to go on without it."));
            } else if (key.isEmpty()
                    && context.request().form().names().stream()
                            .anyMatch(field -> field.startsWith(prefix) && !field.endsWith("-_seen"))) {
                context.require(Permissions.Action.ADD, model);
            }
        }
    }

    private void checkDeletion(Line line, String key) {
        var cascade = new Cascade(context, context.withKeys(model, List.of(key)));
        cascade.obstacles()
                .forEach(rows -> line.form.errors.add(rows.title() + " (" + rows.count() + "): " + rows.reason()));
        line.warned = cascade.size();
        if (line.form.errors.isEmpty()
                && cascade.size() > 1
                && !context.posted(line.prefix + "_warned").equals(Integer.toString(line.warned))) {
            var deleted = cascade.deleted().stream()
                    .map(rows -> rows.title() + " (" + rows.count() + ")")
                    .collect(joining(", "));
            line.form.errors.add(
                    I18n.text("This deletes in all: {rows}. Save again to confirm.", Map.of("rows", deleted)));
        }
    }

    Stream<RowForm<C>> forms() {
        return lines.stream().map(line -> line.form);
    }

    /** Deletes first, so that a new row can take a unique value over. Says whether all were saved. */
    boolean save(Ref<?> savedParent, History history) {
        for (var line : lines) {
            var row = line.form.row;
            if (line.deleting && row != null) {
                history.note(model, History.DELETED, row, null);
                model.delete(context.db(), row);
            }
        }
        var touched = forms().filter(RowForm::isTouched).collect(Collectors.toMap(RowForm::edit, form -> form));
        if (!touched.isEmpty() && parent.valueFor(savedParent) == null) {
            var missing = Map.of("field", Display.label(parent.targetKey()));
            touched.values()
                    .forEach(form -> form.errors.add(
                            I18n.text("This row needs its parent to have a value in {field}.", missing)));
            return false;
        }
        touched.values().forEach(form -> form.set(parent, savedParent));
        return batch.saveAll(
                edit -> requireNonNull(touched.get(edit)).save(history).isPresent());
    }

    Optional<FormView.Inline> view() {
        if (lines.isEmpty() && !mayAdd()) {
            return Optional.empty();
        }
        long total = existing.count();
        long last = skipped() + forms().filter(form -> form.row != null).count();
        var range = Map.of("first", skipped() + 1, "last", last, "total", total);
        int previous = Math.max(0, skipped() - Math.max(1, maxRows - maxRows / 5));
        return Optional.of(new FormView.Inline(
                name,
                maxRows == 1 ? options.singular() : options.plural(),
                options.singular(),
                lines.stream().map(Line::view).toList(),
                mayAdd() ? Optional.of(new Line("__n__", null).view()) : Optional.empty(),
                maxRows,
                skipped() > 0 || last < total
                        ? I18n.text("{first}–{last} of {total}. Save before you turn the page.", range)
                        : "",
                skipped() > 0 ? context.query(name, Integer.toString(previous)) : "",
                last < total ? context.query(name, Long.toString(last)) : ""));
    }
}
