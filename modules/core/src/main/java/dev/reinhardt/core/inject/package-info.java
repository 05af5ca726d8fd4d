/** Dependency injection: the annotations that the processor reads, and the injector that its code calls. */
@NullMarked
package dev.reinhardt.core.inject;

import org.jspecify.annotations.NullMarked;
