/** Middleware that makes responses smaller, or spares them. */
@NullMarked
package dev.reinhardt.middleware.speed;

import org.jspecify.annotations.NullMarked;
