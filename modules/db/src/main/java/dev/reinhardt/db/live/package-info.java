/** Marks the models that live queries follow. */
@NullMarked
package dev.reinhardt.db.live;

import org.jspecify.annotations.NullMarked;
