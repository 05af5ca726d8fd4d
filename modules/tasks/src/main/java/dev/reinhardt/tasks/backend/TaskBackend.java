package dev.reinhardt.tasks.backend;

import dev.reinhardt.tasks.TaskException;
import dev.reinhardt.tasks.TaskState;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Keeps tasks. It decides nothing: retries, leases, chains and expiry are all a {@link #replace} by the queue. Each
 * change to one task must be atomic across processes. Times are whole milliseconds. Implementations must be
 * thread-safe, and throw {@link TaskException.QueueFault} while their server is away.
 */
public interface TaskBackend extends AutoCloseable {
    /** A worker's hold on a task. */
    record Lease(String worker, Instant start, Instant end) {}

    /** A write that counts only if the stored task still has this revision. */
    record Change(long revision, StoredTask task) {}

    /** How many tasks of one queue are in one state. */
    record Count(String queue, TaskState state, long tasks) {}

    /** One worker's supply of tasks. Only one thread uses it. */
    interface Feed extends AutoCloseable {
        /** Takes ready tasks, the highest priority first and then the lowest id, and gives them as {@link StoredTask#claimed}. */
        List<StoredTask> claim(String queue, int limit, Lease lease);

        /** No more claims will come, so it can give back what it holds in reserve. */
        default void pause() {}

        @Override
        void close();
    }

    /** Adds each task unless its id or key is there already. Gives for each the id under which it is kept. */
    List<UUID> add(List<StoredTask> tasks);

    /** Those that exist, in any order. */
    List<StoredTask> find(Collection<UUID> ids);

    /** Gives the ids of the changes that were made. It may pass over a task that somebody has locked. */
    Set<UUID> replace(List<Change> changes);

    /**
     * Runs a worker's writes and claims, with one commit for all if the back end can. The work gives the executor whatever must
     * wait until the calls before it are stored. If the worker falls silent meanwhile, what it has locked must be free after
     * {@code tasks.lease}.
     */
    default void batch(Consumer<java.util.concurrent.Executor> work) {
        work.accept(Runnable::run);
    }

    /** Removes those that still have the given revision, and gives their ids. */
    Set<UUID> delete(List<StoredTask> tasks);

    /** Tasks whose due time has come, the earliest first. */
    List<StoredTask> due(Instant now, int limit);

    /** Opens a feed, which calls {@code wake} when it may have tasks. A call that it misses only costs time. */
    Feed feed(List<String> queues, int concurrency, Runnable wake);

    /** The tasks in a state, those that came into it last first. */
    List<StoredTask> latest(TaskState state, int offset, int limit);

    /** How many of the tasks in a state came into it from one time until before another. */
    long count(TaskState state, Instant from, Instant until);

    /** For each queue, the states other than success and cancelled that it has tasks in. */
    List<Count> counts();

    @Override
    void close();
}
