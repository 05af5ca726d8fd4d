package dev.reinhardt.db.model;

import dev.reinhardt.settings.Engine;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps the type and the spelling that a column has in an existing database. {@code inspectdb} writes it. On another kind of database the
 * column gets the usual type of its component.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface NativeType {
    /** The kind of database that the rest is about. */
    Engine on();

    /** The type as the column is declared. Migrations use it in place of the component's own, but with the length of its {@code @Size}. */
    String value();

    /**
     * How the stored values differ from those of the component's usual column. Queries read and write through it.
     *
     * <ul>
     *   <li>Everywhere: {@code text} for any type, as its text; a pair such as {@code t/f} for a boolean; {@code hex} for a UUID without
     *       hyphens; {@code bytes} for a UUID, or a text of hexadecimal digits, in a binary column.
     *   <li>SQLite, for times: a pattern such as {@code yyyy-MM-dd HH:mm:ss}, {@code unix seconds}, {@code unix milliseconds},
     *       {@code unix microseconds} or {@code julian days}.
     *   <li>PostgreSQL: {@code real}, {@code money}, {@code interval} and {@code json}.
     *   <li>MySQL: {@code float}, {@code number} for a bit or a year, {@code set} and {@code geometry}.
     * </ul>
     */
    String spelling() default "";

    /** The statement that creates the type in a PostgreSQL database which lacks it. */
    String definition() default "";
}
