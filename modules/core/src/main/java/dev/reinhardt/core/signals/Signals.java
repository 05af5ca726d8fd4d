package dev.reinhardt.core.signals;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A project's signals, one for each type of event. Inject it, or mark a method with {@link Receives}. Thread-safe.
 */
public final class Signals {
    private final Map<Class<?>, Signal<?>> byType = new ConcurrentHashMap<>();

    private Signals() {}

    public static Signals create() {
        return new Signals();
    }

    /** The signal for events of exactly this class. */
    @SuppressWarnings("unchecked") // Each signal is stored under the class of its events.
    public <T> Signal<T> of(Class<T> event) {
        return (Signal<T>) byType.computeIfAbsent(event, type -> Signal.create(type.getSimpleName()));
    }

    /** The signals that have been asked for so far, to read their {@link Signal#stats}. */
    public List<Signal<?>> all() {
        return List.copyOf(byType.values());
    }
}
