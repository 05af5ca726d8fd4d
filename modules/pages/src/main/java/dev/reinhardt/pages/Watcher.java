package dev.reinhardt.pages;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Work that runs again when what it read has changed. Each run has a scope of its own. */
class Watcher {
    final Scope scope = Scope.current().child();
    final Map<Source, Integer> read = new LinkedHashMap<>();

    /** Whatever makes a watcher is older, and must run first: it may end this one. */
    final int age = Scheduler.get().made++;

    boolean alarmed;

    private final Runnable work;
    private @Nullable Scope lastRun;

    Watcher(Runnable work) {
        this.work = work;
        scope.cleanups.add(this::forget);
    }

    /** Runs the work now, and keeps it up to date. */
    static void follow(Runnable work) {
        new Watcher(work).update();
    }

    void alarm() {
        if (!alarmed) {
            alarmed = true;
            Scheduler.get().waiting.add(this);
        }
    }

    final void update() {
        boolean due;
        try {
            due = !scope.ended && (lastRun == null || sourcesChanged());
        } finally {
            alarmed = false;
        }
        if (due) {
            forget();
            if (lastRun != null) {
                lastRun.end();
            }
            var run = scope.child();
            lastRun = run;
            Scheduler.within(run, this, () -> {
                work.run();
                return true;
            });
        }
    }

    private boolean sourcesChanged() {
        for (var entry : read.entrySet()) {
            entry.getKey().refresh.run();
            if (entry.getKey().version != entry.getValue()) {
                return true;
            }
        }
        return false;
    }

    private void forget() {
        for (var source : read.keySet()) {
            source.readers.remove(this);
        }
        read.clear();
    }
}
