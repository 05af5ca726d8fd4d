package dev.reinhardt.middleware;

import dev.reinhardt.core.Part;
import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.http.Middleware;
import java.util.List;
import java.util.function.Function;

/** Adds middleware to the standard stack. The function gives none where the settings turn it off. */
public record StackEntry(Stage stage, Function<Injector, List<? extends Middleware>> middleware) implements Part {}
