package dev.reinhardt.core;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The value of a column, setting, form field or parameter that was not given, written as a user would type it:
 * {@code "0"}, {@code "30s"}, {@code "10MB"}. A list is separated by commas.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.PARAMETER})
public @interface Default {
    String value();
}
