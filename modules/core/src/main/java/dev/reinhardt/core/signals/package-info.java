/** Typed events that decoupled code can send and receive. */
@NullMarked
package dev.reinhardt.core.signals;

import org.jspecify.annotations.NullMarked;
