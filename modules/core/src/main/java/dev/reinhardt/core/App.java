package dev.reinhardt.core;

import java.util.List;

/**
 * A bundle of models, routes, bindings, commands and checks that a project installs. The processor writes one for
 * each {@link Project}; a library can also implement it by hand.
 */
@FunctionalInterface
public interface App {
    /** What this app adds to a project. Called once, at start. */
    List<Part> parts();

    /** Apps that are installed before this one. Each class is installed once, however often it is named. */
    default List<App> requires() {
        return List.of();
    }
}
