package dev.reinhardt.admin.internal.site;

import dev.reinhardt.auth.Account;
import dev.reinhardt.auth.Accounts;
import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.Permissions;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.internal.Digests;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Databases;
import dev.reinhardt.db.ModelComponent;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.TextField;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.forms.internal.QueryString;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.session.Messages;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One request of a staff account, and what it may reach. Every page gets its rows from here. */
public record AdminContext(Registry admin, Request request) {
    /** In a query, it has a save answered with JSON, for the admin's script. Its value names the field that the script needs. */
    public static final String POPUP = "_popup";

    /** In a query, the key of the row that a new one starts as a copy of. */
    public static final String COPY = "_copy";

    public <T> T get(Class<T> type) {
        return request.injector().get(type);
    }

    /** That of the rows which it shows. */
    public Database db() {
        return admin.browsed
                .map(browsed -> get(Databases.class).get(browsed.name()))
                .orElseGet(() -> get(Database.class));
    }

    public Account account() {
        return Auth.of(request).require();
    }

    public String posted(String name) {
        return request.form().get(name).orElse("");
    }

    boolean has(String permission) {
        return Auth.of(request).has(permission);
    }

    /** Whoever may change rows may view them. */
    public boolean may(Permissions.Action action, ModelType<?> model) {
        return !admin.options(model).denied.contains(action)
                && (has(Permissions.of(action, model))
                        || (action == Permissions.Action.VIEW
                                && has(Permissions.of(Permissions.Action.CHANGE, model))));
    }

    public void require(Permissions.Action action, ModelType<?> model) {
        require(may(action, model), Permissions.of(action, model));
    }

    public static void require(boolean allowed, String permission) {
        if (!allowed) {
            throw new AuthorizationException(
                    I18n.text("This needs the permission {name}, or is turned off.", Map.of("name", permission)));
        }
    }

    /** Those that its limit leaves, whatever the permissions. */
    public <M> QuerySet<M> rows(ModelType<M> model) {
        var limit = admin.options(model).limit;
        return limit == null ? model.objects(db()) : limit.apply(request, model.objects(db()));
    }

    /** None without the permission to view them. */
    public <M> QuerySet<M> visible(ModelType<M> model) {
        return may(Permissions.Action.VIEW, model)
                ? rows(model)
                : model.objects(db()).filter(Condition.any(List.of()));
    }

    public <M> Condition<M> limit(ModelType<M> model) {
        return admin.options(model).limit == null ? Condition.all(List.of()) : Keys.within(model.key(), rows(model));
    }

    public <M> String label(ModelType<M> model, M row) {
        return admin.options(model).label(row);
    }

    public <M> boolean reaches(ModelType<M> model, M row) {
        return admin.options(model).limit == null
                || rows(model).find(model.ref(row).key()).isPresent();
    }

    public <M> QuerySet<M> withKeys(ModelType<M> model, List<String> keys) {
        return rows(model).filter(Keys.among(model.key(), keys));
    }

    public <M> M row(ModelType<M> model) {
        var key = request.pathValues().require("key", String.class);
        return withKeys(model, List.of(key))
                .first()
                .or(() -> byFirstColumn(model, key))
                .orElseThrow(AdminContext::noSuchRow);
    }

    /** A view may compute other values each time it is read, and so another digest. Its first column may still tell the row. */
    private <M> Optional<M> byFirstColumn(ModelType<M> model, String digest) {
        if (!model.isKeyless() || !digest.matches("[0-9a-f]{" + Column.DIGEST_OF_FIRST + ",}")) {
            return Optional.empty();
        }
        @SuppressWarnings("unchecked") // A digest is a text.
        var key = (TextField<M>) model.key();
        var found = rows(model)
                .filter(key.startsWith(digest.substring(0, Column.DIGEST_OF_FIRST)))
                .limit(2)
                .list();
        return found.stream().findFirst().filter(_ -> found.size() == 1);
    }

    public static NotFoundException noSuchRow() {
        return new NotFoundException(I18n.text("There is no such row. It may have been deleted."));
    }

    public boolean isReadOnly(ModelOptions<?> options, ModelComponent<?> component) {
        return options.readOnly.getOrDefault(component, _ -> false).test(request);
    }

    public String url(String path) {
        return request.pathPrefix() + admin.settings.url() + path;
    }

    public String url(ModelType<?> model, String path) {
        return url(admin.options(model).path() + path);
    }

    public <M> String url(ModelType<M> model, M row, String page) {
        return url(model, Escape.url(Keys.text(model, row)) + "/" + page + "/");
    }

    /** The row's read-only page, or empty if the account has none to go to. */
    public <M> String link(ModelType<M> model, M row) {
        return admin.hasPages(model) && may(Permissions.Action.VIEW, model) ? url(model, row, "view") : "";
    }

    /** What the account's own things are kept under. */
    public String owner() {
        return Digests.hex(get(Accounts.class).keyOf(account()));
    }

    /** This request's query with some values replaced, or with an empty one, dropped. It starts with a question mark, or is empty. */
    public String query(String... namesAndValues) {
        // These ask for one answer, and must not travel on in its links.
        var passing = Stream.of(Facts.ASKED, "", POPUP, "", COPY, "");
        return QueryString.of(
                request.query(),
                Stream.concat(passing, Stream.of(namesAndValues)).toArray(String[]::new));
    }

    /** Back to the list as it was left, or home for those who may not see it. */
    public Response done(ModelType<?> model, String message) {
        Messages.of(request).success(message);
        return Response.redirect(may(Permissions.Action.VIEW, model) ? url(model, query()) : url(""));
    }
}
