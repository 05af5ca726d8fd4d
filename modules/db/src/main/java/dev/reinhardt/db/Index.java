package dev.reinhardt.db;

import dev.reinhardt.db.schema.IndexMethod;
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
    /** The names of the components, each with a minus to descend. A part of an embedded record is a path, such as {@code total.amount}. */
    String[] value() default {};

    /** Whether it holds its texts as {@code eqIgnoreCase} compares them. */
    boolean ignoreCase() default false;

    /** What it holds after the components, in SQL and by the names of columns. Such an index needs a {@link #name}. */
    String[] expressions() default {};

    /** Components that it carries along, so that a query which needs only those does not read the table. */
    String[] include() default {};

    IndexMethod using() default IndexMethod.BTREE;

    /** What a user is told when a write breaks a unique one, beside each of its fields. Changing it needs no migration. */
    String message() default "";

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
