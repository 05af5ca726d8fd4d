package dev.reinhardt.db;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A condition that the database holds every row to. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(CheckConstraint.All.class)
public @interface CheckConstraint {
    String name();

    /** The condition, in SQL, by the names of columns. */
    String sql();

    /** What a user is told when a write breaks it, beside each field that the condition names. Changing it needs no migration. */
    String message() default "";

    /** Holds several checks. */
    @Retention(RetentionPolicy.CLASS)
    @Target(ElementType.TYPE)
    @interface All {
        CheckConstraint[] value();
    }
}
