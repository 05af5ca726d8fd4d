package dev.reinhardt.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Binds a handler's parameter to a JSON body, with {@link Request#json(Class)}. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface Json {
    /** The name that the body has the value under, if any. */
    String value() default "";
}
