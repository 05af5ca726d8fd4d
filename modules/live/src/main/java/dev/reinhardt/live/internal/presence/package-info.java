/** Who is in each topic, kept in the database. */
@NullMarked
package dev.reinhardt.live.internal.presence;

import org.jspecify.annotations.NullMarked;
