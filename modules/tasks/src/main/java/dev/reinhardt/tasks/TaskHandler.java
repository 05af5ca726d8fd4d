package dev.reinhardt.tasks;

/** The code of a task. It may run more than once, and on many threads at once. An interrupt tells it to stop. */
@FunctionalInterface
public interface TaskHandler<P, R> {
    R run(P payload, TaskContext context) throws Exception;
}
