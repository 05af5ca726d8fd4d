package dev.reinhardt.tasks;

/** Where a chain of tasks is, as a whole. */
public enum ChainState {
    PENDING,
    RUNNING,
    COMPLETED,
    /** A step has failed or was cancelled, and those after it have not run. */
    FAILED
}
