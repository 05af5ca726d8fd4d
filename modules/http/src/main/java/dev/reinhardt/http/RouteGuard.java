package dev.reinhardt.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes an annotation stand for middleware. On a handler or its class, it adds what a static method of the given class returns for its {@code value}, or for no arguments if it has none. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.ANNOTATION_TYPE)
public @interface RouteGuard {
    Class<?> value();

    String method() default "of";
}
