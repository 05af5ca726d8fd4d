package dev.reinhardt.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Mounts the {@link Router} that a method returns. The parameters are injected. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Mount {
    /** The prefix. */
    String value() default "";

    String namespace() default "";
}
