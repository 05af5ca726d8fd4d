/** Layered, typed and validated settings, and the fragments that Reinhardt itself reads. */
@NullMarked
package dev.reinhardt.settings;

import org.jspecify.annotations.NullMarked;
