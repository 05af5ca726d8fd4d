/** Runs live queries again. {@code Watchers} decides which and when, and each result goes to the {@code Mailbox} of whoever follows it. */
@NullMarked
package dev.reinhardt.live.internal.watch;

import org.jspecify.annotations.NullMarked;
