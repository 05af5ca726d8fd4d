package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.deletion.DeletePage;
import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.Ref;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.session.Messages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs an action on the rows that were ticked, or on all that the list's search and filters leave. */
public record BulkActions<M>(AdminContext context, ModelOptions<M> options) {
    /** Past this many rows, the history gets one entry for them all. */
    private static final int MAX_COMPARED = 10_000;

    private static final String DELETE = "delete";

    List<FormField.Choice> offered() {
        var choices = new ArrayList<FormField.Choice>();
        if (context.may(Permissions.Action.CHANGE, options.model)) {
            options.actions.forEach(action -> choices.add(new FormField.Choice(id(action), I18n.text(action.label()))));
        }
        if (context.may(Permissions.Action.DELETE, options.model)) {
            choices.add(new FormField.Choice(DELETE, I18n.text("Delete")));
        }
        return choices;
    }

    /** By its label and not its place, so a page from before a deployment cannot start another. */
    private static String id(ModelOptions.BulkAction<?> action) {
        return "run:" + action.label();
    }

    public Response run() {
        var model = options.model;
        var name = context.posted("action");
        context.require(name.equals(DELETE) ? Permissions.Action.DELETE : Permissions.Action.CHANGE, model);
        var keys = context.request().form().all("selected");
        boolean all = !context.posted("all").isEmpty();
        var results = new ListQuery<>(context, options).rows();
        var rows = all ? results : results.filter(Keys.among(model.key(), keys));
        var action = options.actions.stream()
                .filter(known -> id(known).equals(name))
                .findFirst()
                .orElse(null);
        if (!rows.exists() || (action == null && !name.equals(DELETE))) {
            return refuse(I18n.text("Choose some rows and an action."));
        }
        if (action == null) {
            var chosen =
                    all ? Stream.of(Map.entry("all", "true")) : keys.stream().map(key -> Map.entry("selected", key));
            var selection = Stream.concat(Stream.of(Map.entry("action", DELETE)), chosen)
                    .toList();
            return new DeletePage<>(context, options).confirm(rows, selection);
        }
        try {
            long count = context.db().transaction(() -> apply(action, rows));
            return context.done(
                    model,
                    I18n.text(action.label()) + ": "
                            + I18n.plural("done for {count} row.", "done for {count} rows.", count));
        } catch (ValidationException | ConflictException e) {
            return refuse(I18n.text("Nothing was changed.") + " " + e.getMessage());
        }
    }

    private long apply(ModelOptions.BulkAction<M> action, QuerySet<M> rows) {
        var model = options.model;
        var history = new History(context);
        var before = rows.limit(MAX_COMPARED + 1).list();
        long count = before.size() > MAX_COMPARED ? rows.count() : before.size();
        Misfits.refuse(() -> {
            action.work().accept(context.request(), rows);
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

    private Response refuse(String message) {
        Messages.of(context.request()).warning(message);
        return Response.redirect(context.url(options.model, context.query()));
    }
}
