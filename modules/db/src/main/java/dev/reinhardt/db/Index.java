package dev.reinhardt.db;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** An index over one or more components. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Index.All.class)
public @interface Index {
    /** The names of the components. */
    String[] value();

    boolean unique() default false;

    /**
     * A condition in SQL: only the rows that meet it are indexed. MySQL takes only {@code COLUMN IS NOT NULL}, for one of
     * the index's own columns, and then indexes every row.
     */
    String where() default "";

    String name() default "";

    /** Holds several indexes. */
    @Retention(RetentionPolicy.CLASS)
    @Target(ElementType.TYPE)
    @interface All {
        Index[] value();
    }
}
