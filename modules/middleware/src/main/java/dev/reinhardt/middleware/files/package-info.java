/** Serves the files that ship with a project, and those that its users upload. */
@NullMarked
package dev.reinhardt.middleware.files;

import org.jspecify.annotations.NullMarked;
