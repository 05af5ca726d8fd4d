/** Middleware that keeps a site up under too much load, or when what it depends on fails. */
@NullMarked
package dev.reinhardt.middleware.resilience;

import org.jspecify.annotations.NullMarked;
