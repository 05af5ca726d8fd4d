package dev.reinhardt.tasks;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.Instant;

/**
 * Enqueues a {@link Task} at each tick. Give one of {@code cron}, {@code every} and {@code by}. The payload has no
 * components, or one {@link Instant}, which gets the tick.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Scheduled {
    /** Minute, hour, day, month and day of the week. */
    String cron() default "";

    /** Of {@code cron}. */
    String zone() default "UTC";

    /** An interval such as {@code 5m}. */
    String every() default "";

    /** A schedule of your own, which is injected. */
    Class<? extends Schedule> by() default Schedule.class;
}
