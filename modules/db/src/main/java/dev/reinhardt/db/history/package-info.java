/** Who changed which rows, and what they were before. */
@NullMarked
package dev.reinhardt.db.history;

import org.jspecify.annotations.NullMarked;
