/** Streams to browsers. What a stream sends comes from a {@code Rerun} of a request, so each result has passed the visitor's guards. */
@NullMarked
package dev.reinhardt.live.internal.web;

import org.jspecify.annotations.NullMarked;
