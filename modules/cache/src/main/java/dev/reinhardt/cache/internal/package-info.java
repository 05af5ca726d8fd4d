/** Shared by Reinhardt's own modules. Not part of the public API. */
@NullMarked
package dev.reinhardt.cache.internal;

import org.jspecify.annotations.NullMarked;
