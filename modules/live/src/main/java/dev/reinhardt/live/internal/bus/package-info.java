/** Takes notices to every process. The {@code Bus} writes them as {@code Notices}, and a {@code Broker} carries them: PostgreSQL's NOTIFY, a table, or
 * Redis. */
@NullMarked
package dev.reinhardt.live.internal.bus;

import org.jspecify.annotations.NullMarked;
