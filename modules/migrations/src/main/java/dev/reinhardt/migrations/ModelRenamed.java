package dev.reinhardt.migrations;

/**
 * Sent inside a migration that renames a model or moves it to another app, in either direction. Whatever stores the names of models
 * rewrites them then, as permissions and the admin's history do.
 *
 * @param tables the tables as they are at that step, which may not include the receiver's own yet
 * @param table that of the model
 * @param from such as {@code shop.Item}; compare it without case, since it may have been derived from the table's name
 */
public record ModelRenamed(Tables tables, String table, String from, String to) {}
