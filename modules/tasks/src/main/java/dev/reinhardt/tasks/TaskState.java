package dev.reinhardt.tasks;

/** Where a task is in its life. */
public enum TaskState {
    PENDING,
    RUNNING,
    /** An attempt has failed, and the next is to come. */
    RETRY,
    SUCCESS,
    FAILURE,
    CANCELLED;

    public boolean isFinished() {
        return this == SUCCESS || this == FAILURE || this == CANCELLED;
    }
}
