package dev.reinhardt.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives the routes of a class a prefix and a namespace. On a {@link View}, the prefix is its path and the namespace its name. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Routes {
    String value();

    String namespace() default "";
}
