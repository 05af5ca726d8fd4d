package dev.reinhardt.tasks;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a {@link Task} its own {@link RetryPolicy}, in place of that of its queue. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Retry {
    int times() default 3;

    RetryPolicy.Backoff backoff() default RetryPolicy.Backoff.EXPONENTIAL;

    String firstDelay() default "1s";

    String maxDelay() default "1h";

    double multiplier() default 2;

    double jitter() default 0.1;
}
