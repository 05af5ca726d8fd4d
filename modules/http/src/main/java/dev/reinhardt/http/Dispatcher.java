package dev.reinhardt.http;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.NotFoundException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.signals.Signal;
import dev.reinhardt.http.internal.AddressRanges;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.http.internal.errors.ErrorResponder;
import dev.reinhardt.http.internal.routing.Match;
import dev.reinhardt.http.internal.routing.RouteTree;
import dev.reinhardt.settings.Settings;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Routes and middleware, composed once. A server or a test client gives it requests. Immutable and thread-safe. */
public final class Dispatcher {
    /** Takes a response to its client. */
    @FunctionalInterface
    @Internal
    public interface Sender<T> {
        T send(Response response) throws Exception;
    }

    private static final class Defaults {
        static final HttpSettings SETTINGS = Settings.defaults(HttpSettings.class);
    }

    private final List<Route> routes;
    private final List<Middleware> middleware;
    private final RouteTree tree;
    private final HttpSettings settings;
    private final AddressRanges proxies;
    private final Injector injector;
    private final ErrorResponder errors;
    private final ErrorViews errorViews;
    private final Signal<RequestStarted> started;
    private final Signal<RequestFinished> finished;
    private final IdentityHashMap<Route, Next> chains = new IdentityHashMap<>();
    private final Next chain;

    Dispatcher(
            List<Route> routes,
            List<Middleware> middleware,
            Map<String, Predicate<String>> converters,
            DispatchOptions options) {
        this.routes = routes;
        this.middleware = middleware;
        this.tree = new RouteTree(routes, converters);
        this.settings = options.settings == null ? defaultSettings() : options.settings;
        this.proxies = AddressRanges.parse(settings.trustedProxies());
        this.injector = options.injector;
        this.errorViews = options.errors;
        this.errors = new ErrorResponder(options.errors, options.debug, options.signals.of(RequestFailed.class));
        this.started = options.signals.of(RequestStarted.class);
        this.finished = options.signals.of(RequestFinished.class);
        routes.forEach(route -> chains.put(route, compose(route.middleware(), watchable(route.handler()))));
        this.chain = errors.recording(compose(middleware, this::route));
    }

    /** Answers a request, and ends it. Streamed content must not need the request; for that, use {@link #serve}. */
    public Response handle(Request request) {
        return request.within(this, proxies, () -> {
            long start = System.nanoTime();
            var response = respond(request);
            finish(request, response, start);
            return response;
        });
    }

    /** Answers a request, and ends it once the sender has returned. */
    @Internal
    public <T> T serve(Request request, Sender<T> sender) throws Exception {
        return request.within(this, proxies, () -> {
            long start = System.nanoTime();
            var response = respond(request);
            try {
                return sender.send(response);
            } finally {
                finish(request, response, start);
            }
        });
    }

    /** What gives errors their shape. */
    @Internal
    public ErrorViews errorViews() {
        return errorViews;
    }

    /** The response that reports an error, as if a handler had thrown it. */
    public Response error(Request request, Throwable error) {
        return errors.respond(request, error);
    }

    /** As {@link #error}, for a 5xx that is meant: it is not logged or signalled as a failure. */
    @Internal
    public Response refusal(Request request, ReinhardtException reason) {
        return errors.show(request, Failure.of(reason), request.accepts().prefersHtml())
                .varying("Accept");
    }

    /** The path of a named route, with its parameters filled in order. */
    public String url(String name, Object... values) {
        return Route.url(tree.path(name), values);
    }

    /** The route that a request to this percent-encoded path would reach. */
    @Internal
    public Optional<Route> routeOf(String method, String path) {
        return Optional.ofNullable(tree.find(method, path).route());
    }

    /** Whether a route has exactly this pattern, and does not merely match it. */
    @Internal
    public boolean hasRoute(String method, String pattern) {
        return routeOf(method, pattern)
                .filter(route -> route.path().equals(pattern))
                .isPresent();
    }

    /** Whether any route has this percent-encoded path. */
    public boolean hasPath(String path) {
        return tree.find("GET", path).pathExists();
    }

    public List<Route> routes() {
        return routes;
    }

    /** The global middleware, outermost first. */
    public List<Middleware> middleware() {
        return middleware;
    }

    public HttpSettings settings() {
        return settings;
    }

    static HttpSettings defaultSettings() {
        return Defaults.SETTINGS;
    }

    Injector injector() {
        return injector;
    }

    Match match(String method, String path) {
        return tree.find(method, path);
    }

    private Response respond(Request request) {
        started.sendAndLog(this, new RequestStarted(request));
        var response = chain.handle(request);
        for (var header : request.dependencies()) {
            response = response.varying(header);
        }
        if (response.status() == 204 || response.status() == 304) {
            return response.withContent(Content.EMPTY);
        }
        return request.method().equals("HEAD")
                ? response.withContent(new Content.Streamed(response.content().length(), _ -> {}))
                : response;
    }

    private void finish(Request request, Response response, long start) {
        finished.sendAndLog(this, new RequestFinished(request, response, Duration.ofNanos(System.nanoTime() - start)));
    }

    private static Handler watchable(Handler handler) {
        return request -> {
            var watched = request.get(Replay.WATCHED).orElse(null);
            return watched == null ? handler.handle(request) : watched.handle(handler, request);
        };
    }

    private Next compose(List<Middleware> layers, Handler handler) {
        var next = errors.guard(handler);
        for (var layer : layers.reversed()) {
            next = errors.guard(layer, next);
        }
        return next;
    }

    private Response route(Request request) {
        var match = request.match();
        if (match.route() != null) {
            return requireNonNull(chains.get(match.route())).handle(request);
        }
        if (request.method().equals("OPTIONS") && request.path().equals("*")) {
            return Response.noContent();
        }
        if (match.malformed()) {
            throw new BadRequestException(
                    "The path has a bad percent escape, a NUL, a dot segment or too many segments.");
        }
        if (match.pathExists()) {
            var allowed = new TreeSet<>(match.allowed());
            allowed.addAll(allowed.contains("GET") ? List.of("HEAD", "OPTIONS") : List.of("OPTIONS"));
            var list = String.join(", ", allowed);
            var path = request.path().substring(request.pathPrefix().length());
            var intended = request.header("Access-Control-Request-Method")
                    .map(method -> match(method, path).route());
            var response = request.method().equals("OPTIONS")
                    ? preflight(request, intended)
                    : errors.respond(
                            request,
                            new ReinhardtException(ErrorKind.METHOD_NOT_ALLOWED, "This address takes " + list + "."));
            return response.withHeader("Allow", list);
        }
        return request.slashTarget()
                .map(target -> Response.permanentRedirect(request, target))
                .orElseThrow(() -> new NotFoundException("Nothing is at this address."));
    }

    /** Only the intended route's own middleware that answers preflights sees one. */
    private Response preflight(Request request, Optional<Route> intended) {
        var layers = intended.stream()
                .flatMap(route -> route.middleware().stream())
                .filter(Preflighting.class::isInstance)
                .toList();
        return compose(layers, _ -> Response.noContent()).handle(request);
    }
}
