package dev.reinhardt.db;

/** The signal that a row is about to be deleted. Its sender is the model. A receiver that throws stops the delete. */
public record BeforeDelete(Database db, ModelType<?> model, Object row) {}
