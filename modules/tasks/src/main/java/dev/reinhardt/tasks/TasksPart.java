package dev.reinhardt.tasks;

import dev.reinhardt.core.Part;
import dev.reinhardt.core.inject.Injector;

/** Adds tasks and schedules to a project. The processor writes one for each {@link Task}. */
@FunctionalInterface
public interface TasksPart extends Part {
    void addTo(TaskQueueBuilder tasks, Injector injector);
}
