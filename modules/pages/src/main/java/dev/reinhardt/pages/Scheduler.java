package dev.reinhardt.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is running on this thread, and the watchers that wait for its changes to end. */
final class Scheduler {
    private static final int MAX_ROUNDS = 100;
    private static final ThreadLocal<@Nullable Scheduler> CURRENT = new ThreadLocal<>();

    final List<Watcher> waiting = new ArrayList<>();

    @Nullable
    Scope scope;

    @Nullable
    Watcher reader;

    int made;
    private boolean batching;

    private Scheduler() {}

    static Scheduler get() {
        var scheduler = CURRENT.get();
        if (scheduler == null) {
            scheduler = new Scheduler();
            CURRENT.set(scheduler);
        }
        return scheduler;
    }

    static <T extends @Nullable Object> T within(@Nullable Scope scope, @Nullable Watcher reader, Supplier<T> work) {
        var self = get();
        var outerScope = self.scope;
        var outerReader = self.reader;
        self.scope = scope;
        self.reader = reader;
        try {
            return work.get();
        } finally {
            self.scope = outerScope;
            self.reader = outerReader;
        }
    }

    static void batch(Runnable changes) {
        var self = get();
        if (self.batching) {
            changes.run();
            return;
        }
        self.batching = true;
        try {
            changes.run();
        } finally {
            try {
                self.flush();
            } finally {
                self.batching = false;
            }
        }
    }

    /** One watcher that throws does not keep the others from running. */
    private void flush() {
        RuntimeException failure = null;
        for (int round = 0; !waiting.isEmpty(); round++) {
            var due = new ArrayList<>(waiting);
            waiting.clear();
            due.sort((one, other) -> one.age - other.age);
            for (var watcher : due) {
                try {
                    if (round == MAX_ROUNDS) {
                        watcher.alarmed = false;
                        throw new IllegalStateException(
                                "An effect keeps changing a state that it reads. Read that with Reactive.untracked, or use a memo.");
                    }
                    watcher.update();
                } catch (RuntimeException e) {
                    failure = e;
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
