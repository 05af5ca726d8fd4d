package dev.reinhardt.tasks;

import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Wakes the workers of this process. */
final class LocalFeeds {
    /** How a back end claims. */
    interface Claimer {
        List<StoredTask> claim(String queue, int limit, TaskBackend.Lease lease);
    }

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    TaskBackend.Feed open(Runnable wake, Claimer claimer, Runnable onClose) {
        listeners.add(wake);
        return new TaskBackend.Feed() {
            @Override
            public List<StoredTask> claim(String queue, int limit, TaskBackend.Lease lease) {
                return claimer.claim(queue, limit, lease);
            }

            @Override
            public void close() {
                listeners.remove(wake);
                onClose.run();
            }
        };
    }

    void wake() {
        listeners.forEach(Runnable::run);
    }
}
