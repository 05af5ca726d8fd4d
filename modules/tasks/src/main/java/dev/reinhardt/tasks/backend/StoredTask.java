package dev.reinhardt.tasks.backend;

import dev.reinhardt.tasks.TaskError;
import dev.reinhardt.tasks.TaskState;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A task as a back end keeps it.
 *
 * @param ready whether a worker may claim it now
 * @param due when it next needs attention: its delay ends, its lease ends, or its result expires
 * @param changed when it came into its state
 * @param revision rises with each write but a heartbeat
 * @param worker the last to claim it, or empty
 * @param uniqueKey 64 characters that no other task has; a later revision may drop them, and never gains any
 * @param document the rest, as text that a back end does not read
 */
public record StoredTask(
        UUID id,
        String name,
        String queue,
        int priority,
        TaskState state,
        boolean ready,
        @Nullable Instant due,
        Instant changed,
        long revision,
        int attempts,
        String worker,
        @Nullable String uniqueKey,
        @Nullable TaskError error,
        String document) {
    /** What a claim makes of a ready task. */
    public StoredTask claimed(TaskBackend.Lease lease) {
        return new StoredTask(
                id,
                name,
                queue,
                priority,
                TaskState.RUNNING,
                false,
                lease.end(),
                lease.start(),
                revision + 1,
                attempts + 1,
                lease.worker(),
                uniqueKey,
                error,
                document);
    }
}
