package dev.reinhardt.app.internal;

import dev.reinhardt.app.Application;
import dev.reinhardt.core.App;
import dev.reinhardt.http.Dispatcher;
import java.util.function.Supplier;

/** What a project has only beside its source. The dev module provides it, and a packaged project lacks it. */
public interface DevTools extends App {
    /** Replaces the project whenever its files change. It owns the first. */
    Serving reloading(Generation first);

    /** Takes a project from its own {@code main}, with all that this configures, in place of running a command. */
    final class Handover extends RuntimeException {
        public static final ScopedValue<Boolean> WANTED = ScopedValue.newInstance();

        private final transient Supplier<Application> start;

        public Handover(Supplier<Application> start) {
            super(null, null, false, false);
            this.start = start;
        }

        public Application start() {
            return start.get();
        }
    }

    /** What a server answers with, for as long as it runs. */
    interface Serving extends AutoCloseable {
        Dispatcher dispatcher();

        /** Starts the drain time of the tasks. They are still claimed, for the requests that are finishing. */
        default void beginStop() {}

        @Override
        void close();
    }
}
