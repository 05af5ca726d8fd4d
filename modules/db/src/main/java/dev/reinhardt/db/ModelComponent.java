package dev.reinhardt.db;

/** A component of a model that a form can show: a column, or a relation. */
public sealed interface ModelComponent<M> permits Field, Relation {
    String name();
}
