/** Shared by Reinhardt's own modules. Not part of the public API. */
@NullMarked
package dev.reinhardt.db.internal;

import org.jspecify.annotations.NullMarked;
