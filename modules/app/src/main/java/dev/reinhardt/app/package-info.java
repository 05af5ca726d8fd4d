/** Assembles a project from its apps and settings, and runs its commands. */
@NullMarked
package dev.reinhardt.app;

import org.jspecify.annotations.NullMarked;
