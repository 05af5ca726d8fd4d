/** Reloading, and the commands that work on a project's source. It has no API. */
@NullMarked
package dev.reinhardt.dev;

import org.jspecify.annotations.NullMarked;
