package dev.reinhardt.core.signals;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Connects a method to the project's signal for the type of its first parameter. The other parameters are injected.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Receives {
    /** Receivers with a higher priority run first. */
    int priority() default 0;
}
