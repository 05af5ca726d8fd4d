package dev.reinhardt.db;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Stores the component through a converter, which needs a constructor without parameters. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Convert {
    Class<? extends Converter<?, ?>> value();

    /** The most characters of a text column (0 for no limit), or the digits of a decimal one. */
    int size() default 0;

    /** The digits of a decimal column after its point. */
    int scale() default 0;
}
