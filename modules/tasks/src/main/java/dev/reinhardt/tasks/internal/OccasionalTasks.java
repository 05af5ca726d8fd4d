package dev.reinhardt.tasks.internal;

import dev.reinhardt.core.Installed;
import dev.reinhardt.tasks.TasksPart;

/** Tasks of the framework that many projects never enqueue. They do not make a server start its worker until one is {@link Wanted}. */
@FunctionalInterface
public interface OccasionalTasks extends TasksPart {
    /** The signal that such a task waits. */
    record Wanted() {}

    /** Whether the project has any other tasks. */
    static boolean areNotAll(Installed installed) {
        return installed.all(TasksPart.class).stream().anyMatch(part -> !(part instanceof OccasionalTasks));
    }
}
