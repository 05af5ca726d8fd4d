package dev.reinhardt.core.signals;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A function that takes a signal's events, with the options that say when. Immutable. */
public final class Receiver<T> {
    private final BiConsumer<@Nullable Object, ? super T> function;
    private final String name;
    private final int priority;
    private final @Nullable Object sender;

    private Receiver(
            BiConsumer<@Nullable Object, ? super T> function, String name, int priority, @Nullable Object sender) {
        this.function = function;
        this.name = name;
        this.priority = priority;
        this.sender = sender;
    }

    public static <T> Receiver<T> of(Consumer<? super T> function) {
        return new Receiver<T>(
                (_, event) -> function.accept(event), function.getClass().getName(), 0, null);
    }

    static <T> Receiver<T> withSender(String name, BiConsumer<@Nullable Object, ? super T> function) {
        return new Receiver<>(function, name, 0, null);
    }

    /** The name that failures and interceptors see. */
    public Receiver<T> named(String name) {
        return new Receiver<>(function, name, priority, sender);
    }

    /** Higher priorities run first; equal ones run in the order that they were connected. The default is 0. */
    public Receiver<T> priority(int priority) {
        return new Receiver<>(function, name, priority, sender);
    }

    /** Takes only events whose sender equals this one. */
    public Receiver<T> from(Object sender) {
        return new Receiver<>(function, name, priority, sender);
    }

    String name() {
        return name;
    }

    int rank() {
        return priority;
    }

    boolean listensTo(@Nullable Object actual) {
        return sender == null || sender.equals(actual);
    }

    void receive(@Nullable Object actual, T event) {
        function.accept(actual, event);
    }
}
