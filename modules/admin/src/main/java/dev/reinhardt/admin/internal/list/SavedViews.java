package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Preferences;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.forms.internal.QueryString;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.session.Messages;
import java.util.List;
import java.util.Map;

/** Keeps an account's choice of columns, and the lists that it has given names. */
public record SavedViews<M>(AdminContext context, ModelOptions<M> options) {
    private static final int MAX_NAME = 60;
    private static final int MAX_QUERY = 4000;

    public Response change() {
        var model = options.model;
        context.require(Permissions.Action.VIEW, model);
        var form = context.request().form();
        if (form.get("remove").isPresent()) {
            Preferences.change(context, model, before -> before.withViews(without(before, context.posted("remove"))));
        } else if (form.get("name").isPresent()) {
            save(context.posted("name").strip());
        } else {
            var layout = Layout.of(options, form, Preferences.of(context, model));
            var columns = form.all(Layout.COLUMNS).isEmpty() ? layout.names().subList(0, 1) : layout.names();
            Preferences.change(
                    context,
                    model,
                    before -> form.get("reset").isPresent()
                            ? before.withLayout(List.of(), 0)
                            : before.withLayout(columns, layout.pageSize()));
            return Response.redirect(context.url(model, context.query("p", "", Layout.COLUMNS, "", Layout.SIZE, "")));
        }
        return Response.redirect(context.url(model, context.query()));
    }

    /** A view of the same name is replaced. */
    private void save(String name) {
        var layout = Layout.of(options, context.request().query(), Preferences.of(context, options.model));
        var query = context.query("p", "", Layout.COLUMNS, "", Layout.SIZE, Integer.toString(layout.pageSize())) + "&"
                + QueryString.encode(Map.of(Layout.COLUMNS, layout.names()));
        Preferences.change(context, options.model, before -> {
            var others = without(before, name);
            if (name.isEmpty()
                    || name.length() > MAX_NAME
                    || query.length() > MAX_QUERY
                    || others.size() >= Preferences.MAX_VIEWS) {
                throw new BadRequestException(
                        I18n.text(
                                "A list can have 30 views, each with a name of up to 60 characters and an address of up to 4,000."));
            }
            return before.withViews(Lists.concat(others, List.of(new Preferences.View(name, query))));
        });
        Messages.of(context.request()).success(I18n.text("Saved “{row}”.", Map.of("row", name)));
    }

    private static List<Preferences.View> without(Preferences preferences, String name) {
        return preferences.views().stream()
                .filter(view -> !view.name().equals(name))
                .toList();
    }
}
