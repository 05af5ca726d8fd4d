package dev.reinhardt.db;

/** The signal that a row was deleted, sent in the same transaction. Its sender is the model. */
public record AfterDelete(Database db, ModelType<?> model, Object row) {}
