package dev.reinhardt.rest;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.auth.Auth;
import dev.reinhardt.auth.ChecksLogin;
import dev.reinhardt.core.Escape;
import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.internal.write.RowEdit;
import dev.reinhardt.http.Handler;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Negotiated;
import dev.reinhardt.http.Operation;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.Router;
import dev.reinhardt.middleware.resilience.RateLimit;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves what a view set declares. */
final class ViewSetRoutes<M> {
    private static final String VERSION = "API-Version";

    private final ViewSet<M, ?> set;
    private final ModelType<M> model;
    private final Database db;
    private final Router router = Router.create();
    private final Set<String> actions = new HashSet<>(Set.of(""));
    private final Map<String, Middleware> throttles = new HashMap<>();

    ViewSetRoutes(ViewSet<M, ?> set, Database db) {
        this.set = set;
        this.model = set.serializer.model();
        this.db = db;
    }

    Router router() {
        var type = set.serializer.type();
        var paginator = set.paginator;
        var detail = "/{" + lookupName() + "}/";
        var listing = Stream.concat(
                        set.options.parameters(set.serializer).stream(),
                        paginator == null ? Stream.empty() : paginator.parameters().stream())
                .toList();
        add(
                "GET",
                "/",
                "list",
                ViewSet.LIST,
                this::list,
                listing,
                null,
                200,
                new Generic(paginator == null ? List.class : Page.class, type));
        add(
                "POST",
                "/",
                "list",
                ViewSet.CREATE,
                request -> write(request, ViewSet.CREATE),
                List.of(),
                input(true, false),
                201,
                type);
        add(
                "GET",
                detail,
                "detail",
                ViewSet.RETRIEVE,
                request -> show(request, row(request, ViewSet.RETRIEVE, false)),
                List.of(),
                null,
                200,
                type);
        add(
                "PUT",
                detail,
                "detail",
                ViewSet.UPDATE,
                request -> write(request, ViewSet.UPDATE),
                List.of(),
                input(false, false),
                200,
                type);
        add(
                "PATCH",
                detail,
                "detail",
                ViewSet.UPDATE,
                request -> write(request, ViewSet.UPDATE),
                List.of(),
                input(false, true),
                200,
                type);
        add(
                "DELETE",
                detail,
                "detail",
                ViewSet.DELETE,
                request -> {
                    db.transaction(() -> model.delete(db, row(request, ViewSet.DELETE, true)));
                    return Response.noContent();
                },
                List.of(),
                null,
                204,
                null);
        for (var extra : set.extras) {
            add(
                    extra.method(),
                    (extra.onRow() == null ? "/" : detail) + extra.name() + "/",
                    extra.name(),
                    extra.name(),
                    request -> run(request, extra),
                    List.of(),
                    null,
                    200,
                    Object.class);
        }
        Stream.concat(set.permissions.keySet().stream(), set.throttles.keySet().stream())
                .filter(action -> !actions.contains(action))
                .findFirst()
                .ifPresent(action -> {
                    throw new ConfigurationException("The view set of %s has no action \"%s\".%s"
                            .formatted(model.name(), action, Names.didYouMean(action, actions)));
                });
        return router;
    }

    private void add(
            String method,
            String path,
            String name,
            String action,
            Handler handler,
            List<Operation.Parameter> query,
            Operation.@Nullable Input input,
            int status,
            @Nullable Type result) {
        if (model.isReadOnly()
                && Set.of(ViewSet.CREATE, ViewSet.UPDATE, ViewSet.DELETE).contains(action)) {
            return;
        }
        var parameters = new ArrayList<>(query);
        if (path.contains("{")) {
            parameters.add(new Operation.Parameter(
                    "path", lookupName(), FieldInfo.of(set.lookup).isTuple() ? String.class : set.lookup.type(), true));
        }
        var route = Route.of(method, path, request -> {
                    permit(request, action, null);
                    Negotiated.type(request);
                    return handler.handle(request);
                })
                .named(name);
        var permission = permission(action);
        if (permission != null) {
            route = route.described(
                    new Operation(Names.pascal(action) + " " + model.name(), parameters, input, status, result));
        }
        var rate = set.throttles.getOrDefault(action, set.throttles.get(""));
        actions.add(action);
        if (rate != null) {
            route = route.with(throttles.computeIfAbsent(rate, RateLimit::perRoute));
        }
        router.add(permission instanceof ForAccounts ? route.marked(ChecksLogin.class) : route);
    }

    private @Nullable Permission<M> permission(String action) {
        return set.permissions.getOrDefault(action, set.permissions.get(""));
    }

    private String lookupName() {
        return set.lookup.name().replace('.', '_');
    }

    private Operation.Input input(boolean creating, boolean partial) {
        var serializer = set.serializer;
        Function<Predicate<Slot<M>>, Set<String>> names =
                test -> serializer.slots().stream().filter(test).map(Slot::path).collect(Collectors.toSet());
        return new Operation.Input(
                serializer.type(),
                "",
                false,
                names.apply(slot -> !slot.isTaken(creating, set.serverSet.keySet())),
                names.apply(slot -> partial || slot.hasDefault(creating)),
                model.type());
    }

    private void permit(Request request, String action, @Nullable M row) {
        var permission = permission(action);
        if (permission == null) {
            throw new AuthorizationException(
                    "Nobody may " + action + " here. To change that, call allow on the view set.");
        }
        if (!permission.allows(request, action, row)) {
            Auth.find(request).ifPresent(Auth::require);
            throw new AuthorizationException("You may not " + action + " this.");
        }
    }

    private Serializer<M, ?> serializer(Request request) {
        if (set.versions.isEmpty()) {
            return set.serializer;
        }
        request.dependsOn(VERSION);
        return request.header(VERSION)
                .<Serializer<M, ?>>map(name -> Optional.ofNullable(set.versions.get(name))
                        .orElseThrow(() -> new ReinhardtException(
                                ErrorKind.NOT_ACCEPTABLE,
                                VERSION + " must be one of " + set.versions.keySet() + ", or be left out.")))
                .orElse(set.serializer);
    }

    private QuerySet<M> reachable(Request request) {
        return set.rows
                .apply(request, model.objects(db))
                .with(serializer(request).loads());
    }

    private Response list(Request request) {
        var serializer = serializer(request);
        var rows = set.options.apply(serializer(request), request.query(), reachable(request));
        return set.paginator == null
                ? Response.jsonArray(() -> rows.stream().map(row -> serializer.write(row, request)))
                : Response.negotiated(
                        request, set.paginator.page(request, rows).map(row -> serializer.write(row, request)));
    }

    private M row(Request request, String action, boolean locked) {
        var rows = matching(reachable(request), set.lookup, request.pathValues().require(lookupName(), String.class));
        var row = (locked ? rows.forUpdate() : rows).get();
        permit(request, action, row);
        return row;
    }

    private <T> QuerySet<M> matching(QuerySet<M> rows, Field<M, T> field, String text) {
        try {
            return rows.filter(field.expr().eq(field.parse(text)));
        } catch (ValidationException e) {
            return rows.filter(Condition.any(List.of()));
        }
    }

    private Response write(Request request, String action) {
        boolean creating = action.equals(ViewSet.CREATE);
        // Read first, so that a slow client holds no lock.
        if (request.hasForm()) {
            request.form();
        } else {
            request.bytes();
        }
        var saved =
                db.transaction(() -> save(request, serializer(request), creating ? null : row(request, action, true)));
        var response = show(request, saved);
        return creating
                ? response.withStatus(201).withLocation(request.path() + Escape.url(text(set.lookup, saved)) + "/")
                : response;
    }

    private <S extends Record> M save(Request request, Serializer<M, S> serializer, @Nullable M existing) {
        var row = new RowEdit<>(db, model, existing);
        set.choices.forEach((relation, rows) -> row.checks().choices(relation, rows.apply(request, db)));
        set.uploadRules.forEach(row.checks()::uploadRule);
        if (set.beforeSave != null) {
            row.checks().deferRulesAcrossFields();
        }
        if (existing == null) {
            set.serverSet.forEach((field, value) -> row.set(field, value.apply(request)));
        }
        var edit = new Edit<>(serializer, row, existing, set.serverSet.keySet());
        var input = edit.read(request, request.method().equals("PATCH"));
        return reload(request, edit.save(built -> {
            var last = set.beforeSave == null ? built : set.beforeSave.apply(built, input);
            // Again with the new values, so that nobody can create a row for someone else, or hand one over.
            permit(request, existing == null ? ViewSet.CREATE : ViewSet.UPDATE, last);
            return last;
        }));
    }

    private M reload(Request request, M row) {
        var loads = serializer(request).loads();
        return loads.isEmpty()
                ? row
                : model.objects(db).with(loads).get(model.ref(row).key());
    }

    private Response show(Request request, M row) {
        return Response.negotiated(request, serializer(request).write(row, request));
    }

    private Response run(Request request, ViewSet.Extra<M> extra) {
        Object result = extra.onRow() != null
                ? extra.onRow().apply(request, row(request, extra.name(), false))
                : requireNonNull(extra.onRows())
                        .apply(request, set.options.apply(serializer(request), request.query(), reachable(request)));
        return result instanceof Response response
                ? response
                : model.type().isInstance(result)
                        ? show(request, reload(request, model.type().cast(result)))
                        : Response.negotiated(request, requireNonNull(result));
    }

    private <T> String text(Field<M, T> field, M row) {
        return field.format(requireNonNull(field.get(row)));
    }
}
