package dev.reinhardt.db;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks the key. An integer or a UUID is generated, unless that is turned off; any other type is a natural key. An {@link dev.reinhardt.db.model.Embeddable} record is a composite key. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Id {
    /** Whether a new row gets its integer or UUID made for it. */
    boolean generated() default true;

    /**
     * For a generated integer of a table that has a row with the key 0. A row that is not saved yet then holds the least value of its
     * type in place of 0, so make it with the generated {@code of}.
     */
    boolean zeroIsKey() default false;

    /**
     * For a table or view with no key: this {@code String} has no column, and is a digest of the row's values. Equal rows share one, so
     * the model is read-only.
     */
    boolean digest() default false;
}
