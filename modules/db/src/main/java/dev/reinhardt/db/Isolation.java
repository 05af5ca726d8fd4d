package dev.reinhardt.db;

/** How much of other transactions' work a transaction can see. SQLite is always serializable. */
public enum Isolation {
    READ_COMMITTED,
    REPEATABLE_READ,
    SERIALIZABLE
}
