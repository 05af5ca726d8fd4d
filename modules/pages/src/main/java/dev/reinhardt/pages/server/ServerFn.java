package dev.reinhardt.pages.server;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method callable from components, as {@code POST /api/server_fn/NAME}. Parameters of shared types are its arguments,
 * and the others are injected. Anybody can call it, so guard it as you would a route.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface ServerFn {
    /** By default the method's. */
    String value() default "";
}
