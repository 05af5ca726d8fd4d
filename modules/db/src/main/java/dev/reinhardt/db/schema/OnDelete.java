package dev.reinhardt.db.schema;

/** What the database does with the rows that refer to a row which is deleted. */
public enum OnDelete {
    /** Refuses the delete. */
    RESTRICT,
    /** Deletes them too. */
    CASCADE,
    /** Clears their reference. */
    SET_NULL
}
