package dev.reinhardt.http;

import dev.reinhardt.core.Part;
import dev.reinhardt.core.inject.Injector;

/** Adds routes, or global middleware, to a project's router. */
@FunctionalInterface
public interface RoutesPart extends Part {
    void addTo(Router router, Injector injector);
}
