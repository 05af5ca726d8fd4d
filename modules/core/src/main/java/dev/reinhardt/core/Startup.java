package dev.reinhardt.core;

import dev.reinhardt.core.inject.Injector;

/** Work that runs once, as soon as a project's injector exists: connecting signal receivers, for example. */
@FunctionalInterface
public interface Startup extends Part {
    void run(Injector injector);
}
