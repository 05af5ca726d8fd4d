package dev.reinhardt.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Routes POST requests to a method. See {@link Get}. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Post {
    /** The path pattern, after the prefix of the class. */
    String value();

    /** Gives the route a method in the generated {@code Urls}. */
    String name() default "";

    /** The status of a result that is not a {@link Response}; by default 200, or 204 for none. */
    int status() default 0;
}
