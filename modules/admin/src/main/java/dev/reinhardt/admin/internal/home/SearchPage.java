package dev.reinhardt.admin.internal.home;

import dev.reinhardt.admin.internal.list.RowSearch;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Facts;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.Link;
import dev.reinhardt.admin.view.RowGroup;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.db.internal.sql.Accents;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Map;

/** Searches the menu and each model that the account may view. */
public record SearchPage(AdminContext context) {
    private static final int SHOWN = 5;

    /** {@code named} says whether the model was asked for, as in "invoice 411". */
    private record Found(RowGroup group, boolean named) {}

    public Response show() {
        var text = context.request().query().get("q").orElse("").strip();
        var facts = new Facts(context);
        var groups = new ArrayList<RowGroup>();
        if (!text.isEmpty()) {
            var pages = Screen.menus(context).stream()
                    .flatMap(menu -> menu.entries().stream())
                    .filter(entry -> !entry.url().isEmpty()
                            && Accents.plain(entry.text()).contains(Accents.plain(text)))
                    .map(entry -> new Link(entry.text(), entry.url()))
                    .toList();
            if (!pages.isEmpty()) {
                groups.add(new RowGroup(I18n.text("Menu"), "", pages, "", ""));
            }
            // The small tables come first, so that a large one cannot use up their time.
            context.admin().registered.values().stream()
                    .filter(options -> context.may(Permissions.Action.VIEW, options.model)
                            && options.model.safeguards().canBeRead())
                    .sorted(Comparator.comparing(options -> !facts.areDue(options.model)))
                    .flatMap(options -> facts.now(() -> search(options, text)).stream())
                    .filter(found -> !found.group.some().isEmpty())
                    .sorted(Comparator.comparing(found -> !found.named))
                    .forEach(found -> groups.add(found.group));
        }
        return new Screen(context, I18n.text("Search"))
                .render("search", Map.of("search", text, "groups", groups, "later", facts.later()));
    }

    private <M> Found search(ModelOptions<M> options, String text) {
        var model = options.model;
        var search = new RowSearch<>(context, options, text);
        var rows = context.rows(model)
                .filter(search.ownColumns())
                .orderBy(search.bestFirst(options.order))
                .limit(SHOWN + 1)
                .list();
        var links = rows.stream()
                .limit(SHOWN)
                .map(row -> new Link(options.label(row), context.url(model, row, "change")))
                .toList();
        return new Found(
                new RowGroup(
                        options.plural(),
                        "",
                        links,
                        rows.size() > SHOWN ? context.url(model, "?q=" + Escape.url(text)) : "",
                        ""),
                search.namesTheModel());
    }
}
