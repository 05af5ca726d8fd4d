package dev.reinhardt.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Binds a handler's parameter to a form's field or {@link Upload}, or a record to the whole form. It is required unless it is an {@code Optional}, a list, {@code @Nullable} or has a {@code @Default}. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface Form {
    /** The name, if it is not the parameter's. */
    String value() default "";
}
