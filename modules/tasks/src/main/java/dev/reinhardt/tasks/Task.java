package dev.reinhardt.tasks;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that runs in the background. Its first parameter is a record, the payload; the others are injected, or
 * the {@link TaskContext}. The processor writes a {@link TaskType} for it into the package's class {@code Tasks}.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Task {
    /** Stored with each task, so keep it while any are queued. Up to 100 letters, digits, dots, hyphens and underscores. */
    String value();

    String queue() default TaskType.DEFAULT_QUEUE;

    /** From 0 to 9, and 9 runs first. */
    int priority() default TaskType.DEFAULT_PRIORITY;

    /** For one attempt, such as {@code 90s}. By default {@code tasks.timeout}. */
    String timeout() default "";

    /** Of the payload. Raise it, and name an {@link #upgrade}, when queued payloads no longer fit the record. */
    int version() default 1;

    Class<? extends PayloadUpgrade> upgrade() default PayloadUpgrade.class;
}
