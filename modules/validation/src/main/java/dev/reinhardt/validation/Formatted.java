package dev.reinhardt.validation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Holds a text component to a format, or to any of several. Empty text passes: add {@code @NotBlank} to require some. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Formatted {
    Format[] value();
}
