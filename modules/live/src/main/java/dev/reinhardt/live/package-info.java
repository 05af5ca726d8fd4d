/** Data that reaches every process and browser as it changes. {@link dev.reinhardt.live.Channels} carries messages, and
 * {@link dev.reinhardt.live.LiveQueries} follows what a query reads. Both need {@link dev.reinhardt.live.LiveApp}. */
@NullMarked
package dev.reinhardt.live;

import org.jspecify.annotations.NullMarked;
