package dev.reinhardt.core;

/** Something that an {@link App} adds to a project: a model, a migration, routes, a binding, a command or a check. */
public interface Part {}
