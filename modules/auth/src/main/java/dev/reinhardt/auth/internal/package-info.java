/** Not part of the public API. */
@NullMarked
package dev.reinhardt.auth.internal;

import org.jspecify.annotations.NullMarked;
