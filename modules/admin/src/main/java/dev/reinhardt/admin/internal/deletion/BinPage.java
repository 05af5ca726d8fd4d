package dev.reinhardt.admin.internal.deletion;

import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.BinView;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.session.Messages;
import java.util.List;
import java.util.Map;

/** The rows of a model that were deleted softly. Whoever may delete them may restore and purge them. */
public record BinPage<M>(AdminContext context, ModelOptions<M> options) {
    private static final int PAGE = 50;

    public Response handle() {
        var model = options.model;
        context.require(Permissions.Action.VIEW, model);
        context.require(Permissions.Action.DELETE, model);
        return context.request().isSafe() ? show() : change();
    }

    private QuerySet<M> rows() {
        return context.rows(options.model).onlyDeleted();
    }

    private Response show() {
        var model = options.model;
        long page = Math.clamp(context.request().query().get("p", Long.class).orElse(1L), 1, 1_000_000_000L);
        var found = rows().orderBy(model.deletedAt().desc())
                .offset((page - 1) * PAGE)
                .limit(PAGE + 1)
                .annotate(
                        model.deletedAt(),
                        (row, time) ->
                                new BinView.Row(Keys.text(model, row), context.label(model, row), I18n.dateTime(time)));
        var view = new BinView(
                found.stream().limit(PAGE).toList(),
                page > 1 ? "?p=" + (page - 1) : "",
                found.size() > PAGE ? "?p=" + (page + 1) : "");
        return new Screen(context, I18n.text("Bin")).of(model, true).render("bin", Map.of("view", view));
    }

    private Response change() {
        var model = options.model;
        boolean purging = !context.posted("purge").isEmpty();
        if (purging && context.posted("sure").isEmpty()) {
            Messages.of(context.request())
                    .error(I18n.text("Nothing was removed. Tick the box first, because a purge cannot be undone."));
            return Response.redirect(context.url(model, "bin/"));
        }
        var label = context.db().transaction(() -> {
            var chosen = rows().filter(Keys.among(model.key(), List.of(context.posted(purging ? "purge" : "restore"))));
            var row = chosen.first().orElseThrow(AdminContext::noSuchRow);
            if (purging && !new Cascade(context, chosen, true).obstacles().isEmpty()) {
                throw new ConflictException(
                        I18n.text(
                                "Other rows refer to it, or would go with it and you may not delete them. Nothing was removed."));
            }
            var history = new History(context);
            history.mention(model, purging ? History.PURGED : History.RESTORED, row);
            if ((purging ? chosen.purge() : chosen.restore()) == 0) {
                throw new AuthorizationException(I18n.text("You may not change this row."));
            }
            history.write();
            return context.label(model, row);
        });
        var names = Map.of("row", label);
        Messages.of(context.request())
                .success(
                        purging
                                ? I18n.text("Removed “{row}” for good.", names)
                                : I18n.text("Restored “{row}”.", names));
        return Response.redirect(context.url(model, "bin/"));
    }
}
