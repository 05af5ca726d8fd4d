/** Values that expire: the stores behind sessions, caches and rate limits. */
@NullMarked
package dev.reinhardt.cache;

import org.jspecify.annotations.NullMarked;
