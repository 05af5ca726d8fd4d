/** The app that gives the history of rows its table. */
@NullMarked
package dev.reinhardt.migrations.history;

import org.jspecify.annotations.NullMarked;
