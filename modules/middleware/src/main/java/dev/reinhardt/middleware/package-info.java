/** The built-in middleware, and the standard stack that a project's settings make of it. */
@NullMarked
package dev.reinhardt.middleware;

import org.jspecify.annotations.NullMarked;
