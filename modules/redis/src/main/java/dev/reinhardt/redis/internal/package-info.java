/** Not part of the public API. */
@NullMarked
package dev.reinhardt.redis.internal;

import org.jspecify.annotations.NullMarked;
