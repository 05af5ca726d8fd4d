/** Migrations: written from the models by {@code makemigrations}, and applied by {@code migrate}. */
@NullMarked
package dev.reinhardt.migrations;

import org.jspecify.annotations.NullMarked;
