package dev.reinhardt.http;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.PathPattern;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Collects routes and middleware. Not thread-safe; {@link #build} gives the immutable result. */
public final class Router {
    private final List<Route> routes = new ArrayList<>();
    private final List<Middleware> middleware = new ArrayList<>();
    private final Set<Class<? extends Annotation>> marks = new HashSet<>();
    private final Map<String, Predicate<String>> converters = new LinkedHashMap<>();

    private Router() {}

    public static Router create() {
        return new Router();
    }

    public Router get(String path, Handler handler) {
        return add(Route.of("GET", path, handler));
    }

    public Router post(String path, Handler handler) {
        return add(Route.of("POST", path, handler));
    }

    public Router put(String path, Handler handler) {
        return add(Route.of("PUT", path, handler));
    }

    public Router patch(String path, Handler handler) {
        return add(Route.of("PATCH", path, handler));
    }

    public Router delete(String path, Handler handler) {
        return add(Route.of("DELETE", path, handler));
    }

    /** Adds a route with a name, middleware of its own, or any other method. */
    public Router add(Route route) {
        routes.add(route);
        return this;
    }

    /** Adds a route for each method that the view implements. */
    public Router view(String path, String name, View view) {
        int before = routes.size();
        if (view instanceof View.Get get) {
            add(Route.of("GET", path, get::get).named(name));
        }
        if (view instanceof View.Post post) {
            add(Route.of("POST", path, post::post).named(name));
        }
        if (view instanceof View.Put put) {
            add(Route.of("PUT", path, put::put).named(name));
        }
        if (view instanceof View.Patch patch) {
            add(Route.of("PATCH", path, patch::patch).named(name));
        }
        if (view instanceof View.Delete delete) {
            add(Route.of("DELETE", path, delete::delete).named(name));
        }
        if (routes.size() == before) {
            throw new ConfigurationException("%s answers no method. Implement View.Get, View.Post or another."
                    .formatted(view.getClass().getName()));
        }
        return this;
    }

    /**
     * Adds middleware around all of this router's routes, whenever they were added. The first added is outermost. On
     * the outermost router it also sees the requests that match no route.
     */
    public Router with(Middleware inner) {
        middleware.add(inner);
        return this;
    }

    /** Marks all of this router's routes. */
    public Router marked(Class<? extends Annotation> mark) {
        marks.add(mark);
        return this;
    }

    /** Lets patterns say {@code {year:name}}. A segment that fails the test does not match. */
    public Router converter(String name, Predicate<String> matches) {
        if (PathPattern.BUILT_IN.contains(name)
                || !converters.computeIfAbsent(name, _ -> matches).equals(matches)) {
            throw new ConfigurationException(
                    "There is a path converter \"%s\" already. Choose another name.".formatted(name));
        }
        return this;
    }

    /** Adds the routes that the function defines under a prefix, with their own middleware. */
    public Router group(String prefix, Consumer<Router> define) {
        var group = create();
        define.accept(group);
        return mount(prefix, group);
    }

    /** Adds the routes that another router has now, under a prefix. */
    public Router mount(String prefix, Router other) {
        return mount(prefix, "", other);
    }

    /** As {@link #mount(String, Router)}, and puts {@code namespace.} before their names. */
    public Router mount(String prefix, String namespace, Router other) {
        other.converters.forEach(this::converter);
        List.copyOf(other.routes).forEach(route -> add(route.under(prefix, namespace, other.middleware, other.marks)));
        return this;
    }

    /**
     * Composes the routes and middleware, with the default limits.
     *
     * @throws ConfigurationException with every duplicate route or name
     */
    public Dispatcher build() {
        return build(_ -> {});
    }

    public Dispatcher build(Consumer<DispatchOptions> configure) {
        var options = new DispatchOptions();
        configure.accept(options);
        return new Dispatcher(
                routes.stream()
                        .map(route -> route.under("", "", List.of(), marks))
                        .toList(),
                List.copyOf(middleware),
                new LinkedHashMap<>(converters),
                options);
    }
}
