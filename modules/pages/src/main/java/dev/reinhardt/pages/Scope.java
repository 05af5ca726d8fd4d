package dev.reinhardt.pages;

import dev.reinhardt.pages.internal.Host;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The life of a component, a row or one run of an effect. Ending it ends all that was made inside. */
final class Scope {
    final Host host;
    final @Nullable Scope parent;
    final List<Runnable> cleanups = new ArrayList<>();
    final Map<Context<?>, Object> values = new HashMap<>();
    boolean ended;

    private final Set<Scope> children = new LinkedHashSet<>();

    Scope(Host host, @Nullable Scope parent) {
        this.host = host;
        this.parent = parent;
    }

    static Scope current() {
        var scope = Scheduler.get().scope;
        if (scope == null) {
            throw new IllegalStateException(
                    "This works only while a component renders, or in one of its effects or handlers.");
        }
        return scope;
    }

    Scope child() {
        var child = new Scope(host, this);
        children.add(child);
        return child;
    }

    /** Nothing follows what the work reads. */
    void run(Runnable work) {
        Scheduler.within(this, null, () -> {
            work.run();
            return true;
        });
    }

    /** For what comes from outside, and is dropped if it comes too late. */
    void handle(Runnable work) {
        if (!ended) {
            Scheduler.batch(() -> run(work));
        }
    }

    void end() {
        ended = true;
        for (var child : new ArrayList<>(children)) {
            child.end();
        }
        while (!cleanups.isEmpty()) {
            run(cleanups.remove(cleanups.size() - 1));
        }
        if (parent != null) {
            parent.children.remove(this);
        }
    }
}
