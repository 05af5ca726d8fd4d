/** The migrations of history. */
@NullMarked
package dev.reinhardt.migrations.history.migrations;

import org.jspecify.annotations.NullMarked;
