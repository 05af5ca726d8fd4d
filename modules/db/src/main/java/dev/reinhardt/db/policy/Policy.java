package dev.reinhardt.db.policy;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method of a model that says which rows a viewer may have. It takes the project's {@link Viewer}, and returns a
 * {@code Condition} on the model. The ORM adds that wherever the table appears. Where several apply, a row must meet them all.
 *
 * <p>The tables that the condition itself reads are not limited by their own policies. To reuse one, call its method.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Policy {
    /** What a policy limits. Each also needs those before it. */
    enum Access {
        /** The rows that exist for the viewer. */
        READ,
        /** Those that the viewer may create, change and delete. A row must meet it both before and after a change. */
        WRITE,
        /** Those that the viewer may delete, restore and purge. */
        DELETE
    }

    Access value() default Access.READ;
}
