package dev.reinhardt.admin.internal.deletion;

import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.DeleteView;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.session.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** Shows what goes with some rows, and deletes them once that is confirmed. */
public record DeletePage<M>(AdminContext context, ModelOptions<M> options) {
    public Response one() {
        var model = options.model;
        context.require(Permissions.Action.DELETE, model);
        return confirm(context.withKeys(model, List.of(Keys.text(model, context.row(model)))), List.of());
    }

    /** The confirmation carries the number of rows that was shown. If there are more or fewer by now, it is asked for again. */
    public Response confirm(QuerySet<M> rows, List<Map.Entry<String, String>> selection) {
        var model = options.model;
        var confirmed = context.request().isSafe() ? "" : context.posted("confirm");
        try {
            int count = confirmed.isEmpty()
                    ? 0
                    : context.db().transaction(() -> delete(new Cascade(context, rows), confirmed));
            if (count > 0) {
                return context.done(model, I18n.plural("Deleted {count} row.", "Deleted {count} rows.", count));
            }
        } catch (ConstraintException e) {
            Messages.of(context.request())
                    .error(I18n.text("The database refused, because other rows refer to these. Nothing was deleted."));
        }
        var cascade = new Cascade(context, rows);
        var obstacles = cascade.obstacles();
        if (!confirmed.isEmpty() && !confirmed.equals(Integer.toString(cascade.size()))) {
            Messages.of(context.request())
                    .warning(I18n.text("The rows have changed since you were asked. Nothing was deleted; look again."));
        }
        var hidden = Stream.concat(
                        selection.stream(), Stream.of(Map.entry("confirm", Integer.toString(cascade.size()))))
                .toList();
        var view = new DeleteView(
                cascade.deleted(), cascade.cleared(), obstacles, hidden, context.url(model, context.query()));
        return new Screen(context, I18n.text(obstacles.isEmpty() ? "Delete?" : "This cannot be deleted"))
                .of(model, true)
                .render("delete", Map.of("view", view));
    }

    /** One by one, so that each sends its signals and leaves its values in the history. */
    private int delete(Cascade cascade, String confirmed) {
        if (!confirmed.equals(Integer.toString(cascade.size()))
                || !cascade.obstacles().isEmpty()) {
            return 0;
        }
        var model = options.model;
        var history = new History(context);
        var parents = new HashMap<Object, List<Object>>();
        for (var field : ParentsFirst.selfReferences(model)) {
            model.objects(context.db())
                    .filter(
                            Keys.in(model.key(), cascade.chosen()),
                            field.matches(model.key().expr().isNotNull()))
                    .select(model.key().expr(), field.to(model.key().expr()), Map::entry)
                    .list()
                    .forEach(link -> parents.computeIfAbsent(link.getKey(), _ -> new ArrayList<>())
                            .add(link.getValue()));
        }
        ParentsFirst.sort(cascade.chosen(), key -> key, key -> parents.getOrDefault(key, List.of())).reversed().stream()
                .gather(Gatherers.windowFixed(500))
                .forEach(keys -> {
                    Comparator<M> inOrder = Comparator.comparingInt(
                            row -> keys.indexOf(model.ref(row).key()));
                    var rows =
                            model.objects(context.db()).filter(Keys.in(model.key(), keys)).forUpdate().list().stream()
                                    .sorted(inOrder)
                                    .toList();
                    rows.forEach(row -> history.note(model, History.DELETED, row, null));
                    rows.forEach(row -> model.delete(context.db(), row));
                    history.write();
                });
        return cascade.chosen().size();
    }
}
