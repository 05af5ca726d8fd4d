package dev.reinhardt.http;

import dev.reinhardt.core.inject.Injector;
import dev.reinhardt.core.signals.Signals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Dispatcher} takes from its surroundings. A project sets all of it from its settings and bindings. */
public final class DispatchOptions {
    @Nullable
    HttpSettings settings;

    ErrorViews errors = new ErrorViews() {};
    Signals signals = Signals.create();
    Injector injector = Injector.create(List.of());
    boolean debug;

    DispatchOptions() {}

    public DispatchOptions settings(HttpSettings settings) {
        this.settings = settings;
        return this;
    }

    public DispatchOptions errors(ErrorViews errors) {
        this.errors = errors;
        return this;
    }

    /** Where {@link RequestStarted}, {@link RequestFinished} and {@link RequestFailed} are sent. */
    public DispatchOptions signals(Signals signals) {
        this.signals = signals;
        return this;
    }

    public DispatchOptions injector(Injector injector) {
        this.injector = injector;
        return this;
    }

    /** Shows the stack, source, request and SQL of a 5xx error to the client. Never in production. */
    public DispatchOptions debug(boolean debug) {
        this.debug = debug;
        return this;
    }
}
