package dev.reinhardt.app.internal;

import dev.reinhardt.app.Application;
import java.util.function.Supplier;

/** Takes a project from its own {@code main}, with all that this configures, in place of running a command. */
public final class Handover extends RuntimeException {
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
