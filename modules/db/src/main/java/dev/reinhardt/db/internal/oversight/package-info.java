/** What policies, soft delete and history add to a write: the checks around it, the cascades that it follows, and its record. */
@NullMarked
package dev.reinhardt.db.internal.oversight;

import org.jspecify.annotations.NullMarked;
