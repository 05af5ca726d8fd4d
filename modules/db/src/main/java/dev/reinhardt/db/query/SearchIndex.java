package dev.reinhardt.db.query;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** An index for finding rows by the words in some of their texts. Migrations make it, and the database keeps it up to date. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(SearchIndex.All.class)
public @interface SearchIndex {
    /** The names of the text components. An earlier one counts for more in the rank, except on MySQL. */
    String[] value();

    /** Whose words are reduced to their stems, such as {@code english} or {@code german}, where the database can. */
    String language() default "simple";

    /** Whether {@code cafe} finds {@code café}. */
    boolean ignoreAccents() default true;

    /** By default the table's name and {@code _search}. A second index needs one. */
    String name() default "";

    /** Holds several search indexes. */
    @Retention(RetentionPolicy.CLASS)
    @Target(ElementType.TYPE)
    @interface All {
        SearchIndex[] value();
    }
}
