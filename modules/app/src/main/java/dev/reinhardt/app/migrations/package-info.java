/** The migrations of the tables that every project has. Not part of the public API. */
@NullMarked
package dev.reinhardt.app.migrations;

import org.jspecify.annotations.NullMarked;
