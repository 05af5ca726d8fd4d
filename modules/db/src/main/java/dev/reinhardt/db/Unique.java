package dev.reinhardt.db;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** No two rows may have one value here. NULLs do not clash. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Unique {
    /** Whether texts that differ only in case clash too. */
    boolean ignoreCase() default false;
}
