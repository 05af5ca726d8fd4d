package dev.reinhardt.db.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives an enum's constant a code, which columns hold in place of its name. Forms, JSON and code still use the name. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface StoredAs {
    /** A text of up to 64 characters. */
    String value() default "";

    /** An integer, in place of a text. Every constant then needs one. */
    int number() default Integer.MIN_VALUE;
}
