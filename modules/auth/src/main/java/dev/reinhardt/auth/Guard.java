package dev.reinhardt.auth;

import dev.reinhardt.core.errors.AuthorizationException;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.Route;
import dev.reinhardt.http.internal.Relays;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.middleware.Placed;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lets only some accounts through. A visitor is asked to log in, and any other account gets a 403. A route that is marked {@link Public} further in needs no login. */
public final class Guard implements Placed {
    private final Predicate<Auth> test;
    /** Null for one that needs only a login. */
    private final @Nullable Supplier<String> refusal;

    private final boolean namesScopes;

    private Guard(Predicate<Auth> test, @Nullable Supplier<String> refusal, boolean namesScopes) {
        this.namesScopes = namesScopes;
        this.test = test;
        this.refusal = refusal;
    }

    public static Guard login() {
        return of(_ -> true, "");
    }

    public static Guard staff() {
        return of(auth -> auth.require().staff(), I18n.mark("This is for staff only."));
    }

    /** Requires all of them. */
    public static Guard permissions(String... permissions) {
        var needed = List.of(permissions);
        return new Guard(
                auth -> needed.stream().allMatch(auth::has),
                () -> lacksPermission(String.join(" and ", needed)),
                false);
    }

    /** Requires all of these scopes of a token that has scopes, in place of {@code read} or {@code write}. Any other login passes. */
    public static Guard scopes(String... scopes) {
        var needed = List.of(scopes);
        return new Guard(
                auth -> needed.stream().allMatch(auth::hasScope),
                () -> lacking(String.join(" and ", needed)),
                !needed.isEmpty());
    }

    static String lacksPermission(String name) {
        return I18n.text("This needs the permission {name}.", Map.of("name", name));
    }

    static String lacking(String scope) {
        return "This needs a token with the scope " + scope + ".";
    }

    static Stream<Guard> on(Dispatcher dispatcher, Route route) {
        return Stream.concat(dispatcher.middleware().stream(), route.middleware().stream())
                .filter(Guard.class::isInstance)
                .map(Guard.class::cast);
    }

    boolean namesScopes() {
        return namesScopes;
    }

    /** For a sensitive action: a session that is older must log in again, with every step. A token or Basic never passes. */
    public static Guard recentLogin(Duration age) {
        return of(
                auth -> {
                    auth.requireLoginWithin(age);
                    return true;
                },
                "This needs a recent login.");
    }

    /** A test of your own, which sees only requests that are logged in. */
    public static Guard of(Predicate<Auth> test, String refusal) {
        return new Guard(test, refusal.isEmpty() ? null : () -> refusal, false);
    }

    @Override
    public List<Class<? extends Middleware>> needs() {
        return List.of(Authentication.class);
    }

    @Override
    public boolean shouldContinue(Request request) {
        return request.route().map(this::holdsFor).orElse(true);
    }

    /** {@code @Public} lifts only the need to log in, so it cannot undo a permission by accident. */
    boolean holdsFor(Route route) {
        return refusal != null
                || !(route.isMarkedInside(Public.class, this) || route.isMarkedInside(Relays.class, this));
    }

    @Override
    public Response process(Request request, Next next) {
        var auth = Auth.of(request);
        auth.require();
        if (!test.test(auth)) {
            throw new AuthorizationException(refusal == null ? "" : refusal.get());
        }
        return next.handle(request);
    }
}
