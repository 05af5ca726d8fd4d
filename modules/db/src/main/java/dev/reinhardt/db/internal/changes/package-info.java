/** What live queries need of the ORM: the rows that a block has read ({@code Observation}), and those that a commit has written. Both are a
 * {@code Footprint}. */
@NullMarked
package dev.reinhardt.db.internal.changes;

import org.jspecify.annotations.NullMarked;
