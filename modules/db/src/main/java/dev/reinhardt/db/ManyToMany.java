package dev.reinhardt.db;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a {@link Many} as a many-to-many relation. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface ManyToMany {
    /** What the other model calls this relation. Without a name, it gets no constant and no method for it. */
    String relatedName() default "";

    /** A model with a reference to each side; if both are to one model, the first is this side. Without it, a link table is made. */
    Class<?> through() default void.class;
}
