package dev.reinhardt.db;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks the key. An integer or a UUID is generated, unless that is turned off; any other type is a natural key. An {@link dev.reinhardt.db.model.Embeddable} record is a composite key. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Id {
    boolean generated() default true;
}
