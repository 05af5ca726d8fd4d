package dev.reinhardt.db.internal;

import org.jspecify.annotations.Nullable;

/**
 * What can differ between two pools of one database.
 *
 * @param setup a statement that each connection runs once
 */
public record PoolOptions(int size, @Nullable String setup) {}
