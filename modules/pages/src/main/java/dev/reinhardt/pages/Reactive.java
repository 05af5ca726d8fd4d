package dev.reinhardt.pages;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work that follows {@link State}. Call these while a component renders; what they make ends with that component. */
public final class Reactive {
    private Reactive() {}

    /** Is worked out when it is read, and again only after something that it read has changed. */
    public static <T extends @Nullable Object> Supplier<T> memo(Supplier<T> work) {
        return new Memo<>(work);
    }

    /** Runs in the browser once the page is in place, and again whenever something that it read has changed. It never runs on the server. */
    public static void effect(Runnable work) {
        if (Scope.current().host.isLive()) {
            new Watcher(work).alarm();
        }
    }

    /** Runs when this component goes, or before this effect runs again. */
    public static void onCleanup(Runnable work) {
        Scope.current().cleanups.add(work);
    }

    /** Updates the page once, after all its changes. An event's handler is a batch already. */
    public static void batch(Runnable changes) {
        Scheduler.batch(changes);
    }

    /** Reads without following. */
    public static <T extends @Nullable Object> T untracked(Supplier<T> read) {
        return Scheduler.within(Scheduler.get().scope, null, read);
    }
}
