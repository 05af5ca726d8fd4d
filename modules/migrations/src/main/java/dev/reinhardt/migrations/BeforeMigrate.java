package dev.reinhardt.migrations;

import dev.reinhardt.db.Database;

/** The signal that a migration is about to be applied, or if not {@code forward}, undone. */
public record BeforeMigrate(Database db, Migration migration, boolean forward) {}
