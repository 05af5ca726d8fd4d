package dev.reinhardt.db.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A generated column: the database computes and stores it whenever the row is written. A saved row comes back with its value. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Computed {
    /** The SQL, by the names of the row's other columns. */
    String value();
}
