package dev.reinhardt.admin.internal.site;

import dev.reinhardt.admin.internal.deletion.BinPage;
import dev.reinhardt.admin.internal.deletion.DeletePage;
import dev.reinhardt.admin.internal.form.Choices;
import dev.reinhardt.admin.internal.form.EditPage;
import dev.reinhardt.admin.internal.history.History;
import dev.reinhardt.admin.internal.home.HomePage;
import dev.reinhardt.admin.internal.home.SearchPage;
import dev.reinhardt.admin.internal.job.JobPage;
import dev.reinhardt.admin.internal.job.JobRun;
import dev.reinhardt.admin.internal.list.BulkActions;
import dev.reinhardt.admin.internal.list.ListPage;
import dev.reinhardt.admin.internal.list.SavedViews;
import dev.reinhardt.admin.internal.transfer.Exporter;
import dev.reinhardt.admin.internal.transfer.ImportPage;
import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.Logins;
import dev.reinhardt.auth.Public;
import dev.reinhardt.auth.internal.AccountScreens;
import dev.reinhardt.auth.internal.LoginPage;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.files.Storage;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.forms.internal.Markups;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.Router;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.files.StaticFiles;
import dev.reinhardt.middleware.security.Csp;
import dev.reinhardt.templates.Template;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every route of the admin. All but the login page and the assets pass through {@link #guarded}. */
public record AdminRoutes(Registry admin) {
    public Router router() {
        var policy = Csp.strict();
        var router = Router.create()
                .with((request, next) -> policy.admitting(
                                request.injector().get(Storage.class).linkOrigin())
                        .admitting(logoOrigin())
                        .process(request, next))
                .with(Markups.standardOnly())
                .with(Middleware.after((_, response) -> response.withDefaultHeader("Cache-Control", "no-store")));
        Stream.of(admin.style, admin.script).forEach(asset -> router.add(asset.route()));
        router.add(Route.of("GET", "/login/", this::login).named("login")).post("/login/", this::login);
        add(
                router,
                "POST",
                "logout/",
                "logout",
                context -> context.get(Logins.class).end(context.request(), context.url("login/")));
        add(router, "GET", "", "index", context -> new HomePage(context).show());
        add(router, "GET", "_search/", "search", context -> new SearchPage(context).show());
        add(router, "GET", "_jobs/{id}/", "job", context -> new JobPage(context).show());
        add(router, "GET", "_jobs/{id}/file", "job.file", context -> new JobPage(context).download());
        add(router, "GET", "tasks/", "tasks", context -> new TasksPage(context).show());
        add(router, "POST", "tasks/", "tasks", context -> new TasksPage(context).change());
        admin.pages.forEach(page -> add(router, "GET POST", page.path() + "/", "page." + page.path(), context -> {
            AdminContext.require(context.has(page.permission()), page.permission());
            return new Screen(context, I18n.text(page.title()))
                    .render(Template.of(Misfits.refuse(() -> page.content().apply(context.request()))));
        }));
        admin.reachable().forEach(model -> addModel(router, model));
        // The guard here leads to the admin's own login page, which that of auth.login_required would not.
        return router.marked(Public.class);
    }

    private Optional<String> logoOrigin() {
        return admin.settings
                .logo()
                .map(StaticFiles::url)
                .filter(url -> url.matches("https?://.*"))
                .map(url -> url.replaceFirst("(//[^/]*).*", "$1"));
    }

    private <M> void addModel(Router router, ModelType<M> model) {
        var options = admin.options(model);
        var path = options.path();
        var name = path.replace('/', '.');
        add(router, "GET", path + "autocomplete/", name + "autocomplete", context -> Choices.suggest(context, model));
        if (admin.hasPages(model)) {
            add(router, "GET", path, name + "list", context -> new ListPage<>(context, options).show());
            add(
                    router,
                    "POST",
                    path + "action/",
                    name + "action",
                    context -> new BulkActions<>(context, options).run());
            for (var format : Exporter.Format.available()) {
                add(
                        router,
                        "GET",
                        path + "export." + format.extension,
                        name + format.extension,
                        context -> new Exporter<>(context, options).send(format));
            }
            add(
                    router,
                    "GET POST",
                    path + "export/",
                    name + "export",
                    context -> new Exporter<>(context, options).asTask());
            add(
                    router,
                    "POST",
                    path + "views/",
                    name + "views",
                    context -> new SavedViews<>(context, options).change());
            add(router, "GET", path + "{key}/view/", name + "view", context -> new EditPage<>(context, options).view());
            add(
                    router,
                    "GET POST",
                    path + "{key}/cell/{field}/",
                    name + "cell",
                    context -> new EditPage<>(context, options).cell());
            add(
                    router,
                    "GET POST",
                    path + "import/",
                    name + "import",
                    context -> new ImportPage<>(context, options).handle());
            if (model.safeguards().deletesSoftly()) {
                add(
                        router,
                        "GET POST",
                        path + "bin/",
                        name + "bin",
                        context -> new BinPage<>(context, options).handle());
            }
            add(router, "GET POST", path + "add/", name + "add", context -> new EditPage<>(context, options).add());
            add(
                    router,
                    "GET POST",
                    path + "{key}/change/",
                    name + "change",
                    context -> new EditPage<>(context, options).change());
            add(
                    router,
                    "GET POST",
                    path + "{key}/delete/",
                    name + "delete",
                    context -> new DeletePage<>(context, options).one());
            add(router, "GET", path + "{key}/history/", name + "history", context -> new History(context).page(model));
        }
    }

    private void add(Router router, String methods, String path, String name, Function<AdminContext, Response> page) {
        Stream.of(methods.split(" ", -1))
                .forEach(method -> router.add(Route.of(
                                method, "/" + path, request -> guarded(new AdminContext(admin, request), page))
                        .with(new LoginPage(admin.settings.url() + "login/"))
                        .named(name)));
    }

    private static Response guarded(AdminContext context, Function<AdminContext, Response> page) {
        var request = context.request();
        var account = Auth.of(request).account().orElse(null);
        if (account == null) {
            return Response.redirect(
                    context.url("login/") + (request.isSafe() ? "?next=" + Escape.url(request.target()) : ""));
        }
        if (!account.staff()) {
            var refusal = I18n.text(
                    "{name} is not a staff account. Log in with one that is.", Map.of("name", account.username()));
            return loginPage(context, refusal).withStatus(403);
        }
        try {
            return new Misfits().tolerate(() -> page.apply(context));
        } catch (ReinhardtException e) {
            // Whoever browses a database owns it, and has no log to read.
            boolean told = e instanceof DatabaseException && context.admin().isBrowsing();
            if ((e.status() >= 500 && !told) || e.status() == 401) {
                throw e;
            }
            JobRun.fail(context, e.publicMessage().orElse(""));
            var title = switch (e.status()) {
                case 403 -> "Not allowed";
                case 404 -> "Not found";
                default -> "That did not work";
            };
            return new Screen(context, I18n.text(title))
                    .render(
                            "notice",
                            Map.of(
                                    "text",
                                    told
                                            ? String.valueOf(e.getMessage())
                                                    .lines()
                                                    .findFirst()
                                                    .orElse("")
                                            : e.publicMessage().orElse("")))
                    .withStatus(e.status());
        }
    }

    /** The answer for an account that is not staff is that for a wrong password, so this page tests nobody else's. */
    private Response login(Request request) {
        var context = new AdminContext(admin, request);
        if (request.isSafe()) {
            return Auth.of(request).account().filter(Account::staff).isPresent()
                    ? Response.redirect(next(context))
                    : loginPage(context, "");
        }
        return AccountScreens.posting(
                request,
                error -> loginPage(context, error),
                () -> context.get(Logins.class)
                        .begin(
                                request,
                                context.posted("username"),
                                context.posted("password"),
                                Account::staff,
                                next(context))
                        .map(Response::redirect)
                        .orElseGet(() -> loginPage(
                                context,
                                I18n.text("The user name or password is wrong, or is not that of a staff account."))));
    }

    private static String next(AdminContext context) {
        return AccountScreens.next(context.request()).orElse(context.url(""));
    }

    private static Response loginPage(AdminContext context, String error) {
        var request = context.request();
        return new Screen(context, I18n.text("Log in"))
                .render(
                        "login",
                        Map.of(
                                "action",
                                context.url("login/"),
                                "error",
                                error,
                                "next",
                                next(context),
                                "username",
                                request.isSafe() || !request.hasForm() ? "" : context.posted("username")));
    }
}
