package dev.reinhardt.db.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A default that the database computes. A new row gets it where it has what the generated {@code of} puts there: null, or if the
 * component cannot be null, zero, an empty text, the start of 1970 or the UUID of zeros. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface DatabaseDefault {
    /** The date or time of the insert, in UTC and on every database. */
    String NOW = "CURRENT_TIMESTAMP";

    /** A new UUID, on every database. */
    String NEW_UUID = "gen_random_uuid()";

    /** Whatever a sequence, function or trigger of an existing table gives. Migrations declare no default for it. */
    String EXISTING = "DEFAULT";

    /** The SQL. */
    String value();
}
