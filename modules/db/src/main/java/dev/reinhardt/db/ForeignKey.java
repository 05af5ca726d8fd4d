package dev.reinhardt.db;

import dev.reinhardt.db.schema.OnDelete;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a {@link Ref} as a many-to-one relation. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface ForeignKey {
    /** What the other model calls this relation. Without a name, it gets no constant and no method for it. */
    String relatedName() default "";

    /** The unique component of the other model whose values it holds. By default it holds the key. */
    String to() default "";

    /** For a reference to a composite key, the name of a column for each of that key's. By default they are the component's name and theirs. */
    String[] columns() default {};

    OnDelete onDelete() default OnDelete.RESTRICT;

    /** The constraint's name, for a table that exists already. */
    String constraint() default "";

    /** Whether the column gets an index of its own. */
    boolean index() default true;
}
