package dev.reinhardt.db;

/** The signal that a row is about to be saved. Its sender is the model. A receiver that throws stops the save. */
public record BeforeSave(Database db, ModelType<?> model, Object row) {}
