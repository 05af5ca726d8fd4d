/**
 * Reads the tables that a database has, and writes models for them. The {@code Introspector} asks a {@code Catalog}, whose {@code Types}
 * class chooses each column's type. An {@code Adoption} makes a {@code ModelPlan} of each table, has {@code Relations} link and name
 * them, and writes each with {@code ModelSource}.
 */
@NullMarked
package dev.reinhardt.migrations.internal.inspect;

import org.jspecify.annotations.NullMarked;
