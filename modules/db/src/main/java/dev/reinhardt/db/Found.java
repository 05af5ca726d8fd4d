package dev.reinhardt.db;

/** A row, and whether it had to be created. */
public record Found<M>(M row, boolean created) {}
