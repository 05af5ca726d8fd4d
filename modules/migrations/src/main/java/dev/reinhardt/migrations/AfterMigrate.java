package dev.reinhardt.migrations;

import dev.reinhardt.db.Database;

/** The signal that a migration has been applied, or if not {@code forward}, undone. */
public record AfterMigrate(Database db, Migration migration, boolean forward) {}
