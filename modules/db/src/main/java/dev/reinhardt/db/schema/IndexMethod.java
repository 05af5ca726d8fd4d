package dev.reinhardt.db.schema;

/** How an index is built. Only PostgreSQL has the last two; the other databases make no index for them, and answer the same queries without. */
public enum IndexMethod {
    /** For equality, ranges and sorting. */
    BTREE,
    /** For finding an item in a list. */
    GIN,
    /** For finding a part of a text. */
    TRIGRAM
}
