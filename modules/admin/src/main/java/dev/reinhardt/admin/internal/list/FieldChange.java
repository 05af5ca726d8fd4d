package dev.reinhardt.admin.internal.list;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.admin.internal.form.RowControls;
import dev.reinhardt.admin.internal.form.SingleFields;
import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.job.Jobs;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Hooks;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ListField;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.internal.write.RowEdit;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.ModelForm;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.forms.internal.Markup;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.security.Csrf;
import dev.reinhardt.validation.internal.Constraints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Gives one field the same value in many rows: first the choice of the field, then of its value. Each row is checked and saved as its form would. */
record FieldChange<M>(AdminContext context, ModelOptions<M> options, ActionPost post, QuerySet<M> rows) {
    private static final String FIELD = "_field";
    private static final String PREFIX = "new-";
    private static final int NOTED_AT_ONCE = 500;

    Response handle() {
        var fields = new SingleFields<>(context, options).forMany();
        var title = I18n.text("Change a field");
        var field = fields.stream()
                .filter(each -> each.name().equals(context.posted(FIELD)))
                .findFirst()
                .orElse(null);
        if (field == null) {
            var choices = fields.stream()
                    .map(each -> new FormField.Choice(each.name(), Display.label(each)))
                    .toList();
            var control = new FormField(
                    FIELD, I18n.text("Field"), "", Widgets.SELECT, true, Map.of(), choices, List.of(), List.of());
            return post.ask(
                    title,
                    rows.count(),
                    List.of(),
                    () -> Csrf.field().render() + control.html().render(),
                    I18n.text("Next"));
        }
        var controls = new RowControls<>(context, options, null, PREFIX);
        var form = controls.form(List.<ModelComponent<M>>of(field));
        var alerts = new ArrayList<String>();
        if (post.isAnswered()) {
            form.bind(context.request());
            if (form.fields().stream().allMatch(control -> control.errors().isEmpty())) {
                try {
                    return perform(field, form);
                } catch (ValidationException | ConflictException e) {
                    alerts.add(BulkActions.nothingChanged(e));
                }
            }
        }
        return post.ask(
                title,
                rows.count(),
                alerts,
                () -> Csrf.field().render()
                        + Markup.hidden(Map.of(FIELD, field.name(), ActionPost.ANSWERED, "1"))
                        + form.fields().stream()
                                .map(control -> control.html().render())
                                .collect(joining()),
                I18n.text("Save"));
    }

    private <T> Response perform(Field<M, T> field, ModelForm<M> form) {
        var control = form.fields().getFirst();
        // The form is that of a new row, which would fill a blank with the field's default.
        boolean blank =
                control.value().isBlank() && control.widget() != Widgets.CHECKBOX && !(field instanceof ListField);
        T value = !blank
                ? form.edit().valueOf(field)
                : field.type() == String.class && !field.column().isNullable()
                        ? field.type().cast("")
                        : null;
        if (value == null && !field.column().isNullable()) {
            throw new ConflictException(I18n.text(Constraints.required()));
        }
        return new Jobs(context, options.model, Display.label(field) + ": " + options.plural())
                .change(
                        BulkActions.isLong(context, rows),
                        progress -> {
                            var history = new History(context);
                            var count = new AtomicLong();
                            new ChosenRows<>(context.request(), rows, progress).forEach(row -> {
                                save(row, field, value, history);
                                if (count.incrementAndGet() % NOTED_AT_ONCE == 0) {
                                    history.write();
                                }
                            });
                            history.write();
                            return Display.label(field) + ": "
                                    + I18n.plural("done for {count} row.", "done for {count} rows.", count.get());
                        },
                        post::done);
    }

    private <T> void save(M row, Field<M, T> field, @Nullable T value, History history) {
        var edit = new RowEdit<>(context.db(), options.model, row);
        var hooks = new Hooks<>(context, options);
        edit.send(field, value);
        try {
            if (!edit.errors().isEmpty()) {
                throw new ValidationException(edit.errors());
            }
            if (edit.changesAnything()) {
                var saved = edit.save(changed -> hooks.before(row, changed));
                if (!context.reaches(options.model, saved)) {
                    throw new ConflictException(
                            I18n.text("With these values, the row would not be one of those that you manage."));
                }
                history.note(options.model, History.CHANGED, row, saved);
                hooks.after(row, saved);
            }
        } catch (ValidationException | ConflictException e) {
            var reason = e.fieldErrors().isEmpty()
                    ? e.getMessage()
                    : e.fieldErrors().stream().map(I18n::text).collect(joining(" "));
            throw new ConflictException(options.label(row) + ": " + reason);
        }
    }
}
