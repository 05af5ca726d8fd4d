package dev.reinhardt.db.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says how the columns of an {@link Embeddable} component are named. Without it, they get the usual prefix. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Embedded {
    /** Stands for the usual prefix: the component's name and an underscore, or none for a key. */
    String USUAL = "*";

    /** What starts the name of each column. It may be empty. */
    String prefix() default USUAL;
}
