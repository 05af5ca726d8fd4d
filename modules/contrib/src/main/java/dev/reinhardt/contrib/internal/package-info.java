/** Not part of the public API. */
@NullMarked
package dev.reinhardt.contrib.internal;

import org.jspecify.annotations.NullMarked;
