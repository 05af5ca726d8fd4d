package dev.reinhardt.admin.internal.site;

import dev.reinhardt.admin.view.Frame;
import dev.reinhardt.admin.view.Link;
import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.AuthSettings;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.forms.internal.Captions;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.files.StaticFiles;
import dev.reinhardt.middleware.session.Messages;
import dev.reinhardt.templates.Template;
import dev.reinhardt.templates.TemplateCatalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Puts a page together: its template inside the layout. Both are found by name, so a project can replace either. */
public final class Screen {
    private final AdminContext context;
    private final String title;
    private final List<Link> trail = new ArrayList<>();
    private final List<Link> tools = new ArrayList<>();
    private String folder = "";

    public Screen(AdminContext context, String title) {
        this.context = context;
        this.title = title;
    }

    /** A page of this model. Below its list, the trail leads back to that. */
    public Screen of(ModelType<?> model, boolean belowList) {
        var options = context.admin().options(model);
        folder = options.path();
        return belowList
                ? under(
                        options.plural(),
                        context.may(Permissions.Action.VIEW, model)
                                ? context.url(model, context.query("older", "", "earlier", ""))
                                : "")
                : this;
    }

    public Screen under(String text, String url) {
        trail.add(new Link(text, url));
        return this;
    }

    public Screen tool(boolean allowed, String text, String url) {
        if (allowed) {
            tools.add(new Link(text, url));
        }
        return this;
    }

    public Response render(String name, Map<String, Object> values) {
        var templates = context.get(TemplateCatalog.class);
        var own = "admin/" + folder + name + ".jte";
        return render(templates.get(templates.has(own) ? own : "admin/" + name + ".jte", values));
    }

    public Response render(Template content) {
        var staff = Auth.of(context.request()).account().filter(Account::staff);
        var auth = context.get(AuthSettings.class);
        var frame = new Frame(
                I18n.text(context.admin().settings.title()),
                title,
                context.url(""),
                staff.map(Account::username).orElse(""),
                auth.pages() ? context.request().pathPrefix() + auth.url() + "password/change/" : "",
                staff.isPresent() ? menus(context) : List.of(),
                trail,
                tools,
                Messages.of(context.request()).take(),
                context.url(context.admin().style.url()),
                context.url(context.admin().script.url()),
                context.admin().settings.logo().map(StaticFiles::url).orElse(""),
                context.request()
                        .cookies()
                        .get("admin_theme")
                        .filter(Set.of("light", "dark")::contains)
                        .orElse("system"));
        return Response.html(
                context.get(TemplateCatalog.class).get("admin/layout.jte", Map.of("frame", frame, "content", content)));
    }

    public static List<Frame.Menu> menus(AdminContext context) {
        var byApp = new TreeMap<String, List<Frame.Entry>>();
        context.admin().registered.forEach((model, options) -> {
            boolean views = context.may(Permissions.Action.VIEW, model);
            boolean adds = context.may(Permissions.Action.ADD, model);
            if (views || adds) {
                var entry = new Frame.Entry(
                        options.plural(),
                        views ? context.url(model, "") : "",
                        adds ? context.url(model, "add/") : "",
                        isAt(context, options.path()));
                byApp.computeIfAbsent(appTitle(model.app()), _ -> new ArrayList<>())
                        .add(entry);
            }
        });
        var menus = new ArrayList<Frame.Menu>();
        byApp.forEach((app, entries) -> menus.add(new Frame.Menu(app, entries)));
        var others = Stream.concat(
                        Stream.of(Map.entry("tasks/", "Tasks"))
                                .filter(_ -> context.admin().hasTasks && context.has(TasksPage.VIEW)),
                        context.admin().pages.stream()
                                .filter(page -> context.has(page.permission()))
                                .map(page -> Map.entry(page.path() + "/", page.title())))
                .map(page -> new Frame.Entry(
                        I18n.text(page.getValue()), context.url(page.getKey()), "", isAt(context, page.getKey())))
                .toList();
        if (!others.isEmpty()) {
            menus.add(new Frame.Menu(I18n.text("Tools"), others));
        }
        return menus;
    }

    private static String appTitle(String app) {
        return switch (app) {
            case "auth" -> I18n.text("Accounts");
            case "flatpages" -> I18n.text("Sites");
            default -> Captions.words(app);
        };
    }

    private static boolean isAt(AdminContext context, String path) {
        return context.request().path().contains(context.admin().settings.url() + path);
    }
}
