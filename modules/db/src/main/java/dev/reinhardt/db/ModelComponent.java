package dev.reinhardt.db;

/** A component of a model that a form can show: a column, or a to-many relation. */
public sealed interface ModelComponent<M> permits Field, ManyField {
    String name();
}
