package dev.reinhardt.tasks.internal.storage;

import dev.reinhardt.core.internal.Subscriber;
import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** Wakes the workers of this process. */
final class LocalFeeds {
    /** How a back end claims. */
    interface Claimer {
        List<StoredTask> claim(String queue, int limit, TaskBackend.Lease lease);
    }

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    private final Function<Runnable, Optional<Subscriber>> subscribe;
    private Optional<Subscriber> subscriber = Optional.empty();

    /** While any feed is open, one subscriber may bring news from other processes for all. */
    LocalFeeds(Function<Runnable, Optional<Subscriber>> subscribe) {
        this.subscribe = subscribe;
    }

    synchronized TaskBackend.Feed open(Runnable wake, Claimer claimer) {
        listeners.add(wake);
        if (listeners.size() == 1) {
            subscriber = subscribe.apply(this::wake);
        }
        return new TaskBackend.Feed() {
            @Override
            public List<StoredTask> claim(String queue, int limit, TaskBackend.Lease lease) {
                return claimer.claim(queue, limit, lease);
            }

            @Override
            public void close() {
                remove(wake);
            }
        };
    }

    private synchronized void remove(Runnable wake) {
        listeners.remove(wake);
        if (listeners.isEmpty()) {
            subscriber.ifPresent(Subscriber::close);
        }
    }

    void wake() {
        listeners.forEach(Runnable::run);
    }
}
