package dev.reinhardt.db.live;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has each commit that writes this model tell the live queries of every process. The tables of its many-to-many relations are included.
 * The project needs {@code LiveApp}.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Live {}
