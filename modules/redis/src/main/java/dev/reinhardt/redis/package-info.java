/** Stores on Redis. Nothing here is called by hand: the setting {@code backend = "redis"} finds it. */
@NullMarked
package dev.reinhardt.redis;

import org.jspecify.annotations.NullMarked;
