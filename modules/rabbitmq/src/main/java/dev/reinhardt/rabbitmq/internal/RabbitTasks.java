package dev.reinhardt.rabbitmq.internal;

import static java.util.stream.Collectors.toSet;

import dev.reinhardt.core.internal.OutageLog;
import dev.reinhardt.tasks.TaskState;
import dev.reinhardt.tasks.TasksSettings;
import dev.reinhardt.tasks.backend.StoredTask;
import dev.reinhardt.tasks.backend.TaskBackend;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Delivers tasks through RabbitMQ, and keeps them in a metadata store. The store has the last word: a message is sent when
 * a task becomes ready, so delays need no plug-in, and one that comes twice or for a cancelled task is dropped.
 */
final class RabbitTasks implements TaskBackend {
    private final Broker broker;
    private final TaskBackend store;
    private final TasksSettings settings;
    private final List<RabbitFeed> feeds = new CopyOnWriteArrayList<>();
    private final OutageLog publishing =
            new OutageLog("tasks", "publish to RabbitMQ (workers take the tasks from the metadata store meanwhile)");

    /** A worker's heartbeats share a thread with {@link #replace}, so that must never wait for the broker. What does not fit is found by the poll. */
    private final java.util.concurrent.ExecutorService later = new java.util.concurrent.ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.MINUTES,
            new java.util.concurrent.ArrayBlockingQueue<>(1000),
            Thread.ofPlatform()
                    .name("rabbitmq-publisher")
                    .inheritInheritableThreadLocals(false)
                    .daemon()
                    .factory(),
            new java.util.concurrent.ThreadPoolExecutor.DiscardPolicy());

    RabbitTasks(Broker broker, TaskBackend store, TasksSettings settings) {
        this.broker = broker;
        this.store = store;
        this.settings = settings;
    }

    @Override
    public List<UUID> add(List<StoredTask> tasks) {
        broker.publish(queuesOf(tasks), List.of()); // Refuses before anything is stored.
        var ids = store.add(tasks);
        var kept = Set.copyOf(ids);
        announce(tasks.stream().filter(task -> kept.contains(task.id())));
        return ids;
    }

    @Override
    public Set<UUID> replace(List<Change> changes) {
        var made = store.replace(changes);
        changes.stream()
                .map(Change::task)
                .filter(task -> task.state() != TaskState.RUNNING || !made.contains(task.id()))
                .forEach(task -> feeds.forEach(feed -> feed.acknowledge(task.id())));
        var ready = changes.stream()
                .map(Change::task)
                .filter(task -> task.ready() && made.contains(task.id()))
                .toList();
        if (!ready.isEmpty()) {
            later.execute(() -> announce(ready.stream()));
        }
        return made;
    }

    private void announce(Stream<StoredTask> tasks) {
        var ready = tasks.filter(StoredTask::ready).toList();
        if (!ready.isEmpty()) {
            publishing.attempt(() -> broker.publish(queuesOf(ready), ready));
        }
    }

    private static Set<String> queuesOf(List<StoredTask> tasks) {
        return tasks.stream().map(StoredTask::queue).collect(toSet());
    }

    @Override
    public Feed feed(List<String> queues, int concurrency, Runnable wake) {
        var feed = new RabbitFeed(
                broker,
                store,
                queues,
                settings.rabbitmq().prefetch().orElse(concurrency),
                settings.pollInterval(),
                wake,
                feeds::remove);
        feeds.add(feed);
        return feed;
    }

    @Override
    public List<StoredTask> find(Collection<UUID> ids) {
        return store.find(ids);
    }

    @Override
    public Set<UUID> delete(List<StoredTask> tasks) {
        return store.delete(tasks);
    }

    @Override
    public List<StoredTask> due(Instant now, int limit) {
        return store.due(now, limit);
    }

    @Override
    public List<StoredTask> latest(TaskState state, int offset, int limit) {
        return store.latest(state, offset, limit);
    }

    @Override
    public long count(TaskState state, Instant from, Instant until) {
        return store.count(state, from, until);
    }

    @Override
    public List<Count> counts() {
        return store.counts();
    }

    @Override
    public void close() {
        try (store;
                broker) {
            later.shutdown();
            later.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            later.shutdownNow();
        }
    }
}
