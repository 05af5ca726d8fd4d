package dev.reinhardt.admin.internal.list;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.reinhardt.admin.internal.job.JobRun;
import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.Screen;
import dev.reinhardt.admin.view.AskView;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Html;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.forms.internal.Markup;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.session.Messages;
import dev.reinhardt.templates.Template;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a post to a list's actions asks for: one action, on the ticked rows, on all results, or on the row whose button was pressed.
 *
 * @param fromRowPage whether the answer leads back to that row
 */
record ActionPost(
        AdminContext context, ModelType<?> model, String action, List<String> keys, boolean all, boolean fromRowPage) {
    /** Marks a post that has the answers to an action's questions. */
    static final String ANSWERED = "_answered";

    static ActionPost read(AdminContext context, ModelType<?> model) {
        boolean fromRowPage = !context.posted("_row_page").isEmpty();
        var button = context.posted("row_action").split(" ", 2);
        return button.length == 2
                ? new ActionPost(
                        context,
                        model,
                        button[1],
                        List.of(URLDecoder.decode(button[0].replaceAll("%(?!\\p{XDigit}{2})", ""), UTF_8)),
                        false,
                        fromRowPage)
                : new ActionPost(
                        context,
                        model,
                        context.posted("action"),
                        context.request().form().all("selected"),
                        !context.posted("all").isEmpty(),
                        fromRowPage);
    }

    static String button(String key, String action) {
        return Escape.url(key) + " " + action;
    }

    /** What another page must post back. */
    List<Map.Entry<String, String>> selection() {
        var chosen = all ? Stream.of(Map.entry("all", "true")) : keys.stream().map(key -> Map.entry("selected", key));
        var marks = Stream.of("background", "_row_page")
                .filter(name -> !context.posted(name).isEmpty())
                .map(name -> Map.entry(name, "1"));
        return Stream.of(Stream.of(Map.entry("action", action)), chosen, marks)
                .flatMap(entries -> entries)
                .toList();
    }

    boolean isAnswered() {
        return !context.posted(ANSWERED).isEmpty();
    }

    String backUrl() {
        return context.url(
                model,
                (fromRowPage && keys.size() == 1 ? Escape.url(keys.getFirst()) + "/change/" : "") + context.query());
    }

    Response done(String message) {
        Messages.of(context.request()).success(message);
        return Response.redirect(backUrl());
    }

    /** {@code fields} has the CSRF token. */
    Response ask(String title, long rows, List<String> alerts, Html fields, String button) {
        alerts.forEach(alert -> JobRun.fail(context, alert));
        var hidden = selection().stream()
                .map(entry -> Markup.hidden(Map.ofEntries(entry)))
                .collect(joining());
        var view = new AskView(
                context.url(model, "action/" + context.query()),
                I18n.plural("{count} row", "{count} rows", rows),
                alerts,
                Template.of(Html.trusted(hidden + fields.render())),
                button,
                backUrl());
        return new Screen(context, title).of(model, true).render("ask", Map.of("view", view));
    }
}
