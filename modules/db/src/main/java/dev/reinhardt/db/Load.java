package dev.reinhardt.db;

/** A relation for {@link QuerySet#with} to load: a to-one by a join, a to-many by one more query. */
public sealed interface Load<M> permits RefField, OneOfField, ManyField, ManyLoad, Loads.One {}
