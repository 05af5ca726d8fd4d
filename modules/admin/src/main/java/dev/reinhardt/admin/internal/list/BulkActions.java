package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.deletion.DeletePage;
import dev.reinhardt.admin.internal.form.SingleFields;
import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.job.JobRun;
import dev.reinhardt.admin.internal.job.Jobs;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.BulkAction;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.RecordForm;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.forms.internal.Markup;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.session.Messages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs an action on the rows that were ticked, or on all that the list's search and filters leave. */
public record BulkActions<M>(AdminContext context, ModelOptions<M> options) {
    /** Past this many rows, the history gets one entry for them all. */
    private static final int MAX_COMPARED = 10_000;

    private static final String DELETE = "delete";
    private static final String CHANGE = "change";

    List<FormField.Choice> offered() {
        var choices = new ArrayList<FormField.Choice>();
        if (context.may(Permissions.Action.CHANGE, options.model)) {
            options.actions.forEach(
                    action -> choices.add(new FormField.Choice(action.id(), I18n.text(action.label()))));
            if (!new SingleFields<>(context, options).forMany().isEmpty()) {
                choices.add(new FormField.Choice(CHANGE, I18n.text("Change a field")));
            }
        }
        if (context.may(Permissions.Action.DELETE, options.model)) {
            choices.add(new FormField.Choice(DELETE, I18n.text("Delete")));
        }
        return choices;
    }

    public List<FormField.Choice> buttons(M row) {
        if (options.rowButtons.isEmpty()
                || !context.may(Permissions.Action.CHANGE, options.model)
                || Misfits.areIn(options.model, row)) {
            return List.of();
        }
        return options.actions.stream()
                .filter(action -> options.rowButtons
                        .getOrDefault(action.label(), _ -> false)
                        .test(row))
                .map(action -> new FormField.Choice(
                        ActionPost.button(Keys.text(options.model, row), action.id()), I18n.text(action.label())))
                .toList();
    }

    public Response run() {
        var model = options.model;
        var post = ActionPost.read(context, model);
        context.require(post.action().equals(DELETE) ? Permissions.Action.DELETE : Permissions.Action.CHANGE, model);
        var results = new ListQuery<>(context, options).rows();
        // A row that is open may have left the list that led to it.
        var rows = post.all()
                ? results
                : post.fromRowPage()
                        ? context.withKeys(model, post.keys())
                        : results.filter(Keys.among(model.key(), post.keys()));
        var action = options.actions.stream()
                .filter(known -> known.id().equals(post.action()))
                .findFirst()
                .orElse(null);
        if (!rows.exists() || (action == null && !List.of(DELETE, CHANGE).contains(post.action()))) {
            return refuse(post, I18n.text("Choose some rows and an action."));
        }
        if (action == null) {
            return post.action().equals(DELETE)
                    ? new DeletePage<>(context, options).confirm(rows, post.selection())
                    : new FieldChange<>(context, options, post, rows).handle();
        }
        if (action.input() != null) {
            return ask(post, action, action.input(), rows);
        }
        try {
            return perform(post, action, null, rows);
        } catch (ValidationException | ConflictException e) {
            return refuse(post, nothingChanged(e));
        }
    }

    static String nothingChanged(ReinhardtException cause) {
        return I18n.text("Nothing was changed.") + " " + cause.getMessage();
    }

    static boolean isLong(AdminContext context, QuerySet<?> rows) {
        return Jobs.areWelcome(context)
                && rows.unordered().offset(Jobs.MANY_ROWS).exists();
    }

    private <I extends Record> Response ask(ActionPost post, BulkAction<M> action, Class<I> input, QuerySet<M> rows) {
        var form = RecordForm.of(input);
        var alerts = new ArrayList<String>();
        if (post.isAnswered() && form.bind(context.request()).isValid()) {
            try {
                return perform(post, action, form.value().orElseThrow(), rows);
            } catch (ValidationException | ConflictException e) {
                alerts.add(nothingChanged(e));
            }
        }
        var title = I18n.text(action.label());
        return post.ask(
                title,
                rows.count(),
                alerts,
                () -> Markup.hidden(Map.of(ActionPost.ANSWERED, "1"))
                        + form.html().render(),
                title);
    }

    private Response perform(ActionPost post, BulkAction<M> action, @Nullable Record input, QuerySet<M> rows) {
        var title = I18n.text(action.label());
        return new Jobs(context, options.model, title + ": " + options.plural())
                .change(
                        action.isLong() || isLong(context, rows),
                        progress -> title + ": "
                                + I18n.plural(
                                        "done for {count} row.",
                                        "done for {count} rows.",
                                        apply(action, input, new ChosenRows<>(context.request(), rows, progress))),
                        post::done);
    }

    private long apply(BulkAction<M> action, @Nullable Record input, ChosenRows<M> chosen) {
        var model = options.model;
        var rows = chosen.rows();
        var history = new History(context);
        var before = rows.limit(MAX_COMPARED + 1).list();
        long count = before.size() > MAX_COMPARED ? rows.count() : before.size();
        Misfits.refuse(() -> {
            action.work().accept(chosen, input);
            return true;
        });
        if (count > MAX_COMPARED) {
            history.summarize(model, action.label(), count);
        } else {
            var after = new HashMap<Ref<M>, M>();
            model.objects(context.db())
                    .filter(Keys.in(
                            model.key(),
                            before.stream().map(row -> model.ref(row).key()).toList()))
                    .list()
                    .forEach(row -> after.put(model.ref(row), row));
            before.forEach(row -> history.note(model, action.label(), row, after.get(model.ref(row))));
        }
        history.write();
        return count;
    }

    private Response refuse(ActionPost post, String message) {
        JobRun.fail(context, message);
        Messages.of(context.request()).warning(message);
        return Response.redirect(post.backUrl());
    }
}
