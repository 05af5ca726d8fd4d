/** Who may read and write which rows, and rows that are kept after they are deleted. */
@NullMarked
package dev.reinhardt.db.policy;

import org.jspecify.annotations.NullMarked;
