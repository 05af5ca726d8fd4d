package dev.reinhardt.settings;

/** A kind of database server. */
public enum Engine {
    SQLITE,
    POSTGRESQL,
    /** MySQL or MariaDB. */
    MYSQL,
    /** Spoken to as PostgreSQL, with retries and without advisory locks. Untested. */
    COCKROACHDB
}
