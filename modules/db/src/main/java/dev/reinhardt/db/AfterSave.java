package dev.reinhardt.db;

/** The signal that a row was saved, sent in the same transaction. Its sender is the model. */
public record AfterSave(Database db, ModelType<?> model, Object row, boolean created) {}
