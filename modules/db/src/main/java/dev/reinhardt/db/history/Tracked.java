package dev.reinhardt.db.history;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps the history of a model's rows, which {@link RowHistory} reads. Every write of the ORM is recorded in its own transaction; raw SQL
 * is not. Encrypted fields, and those whose names look like a secret's, are recorded without their values. It needs {@code HistoryApp}.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Tracked {
    /** Components that history leaves out altogether. */
    String[] exclude() default {};
}
