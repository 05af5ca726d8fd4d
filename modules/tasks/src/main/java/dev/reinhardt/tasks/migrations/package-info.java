/** The tables of tasks. */
@NullMarked
package dev.reinhardt.tasks.migrations;

import org.jspecify.annotations.NullMarked;
