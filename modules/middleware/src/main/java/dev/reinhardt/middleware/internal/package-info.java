/** What the features above the middleware tell each other through it. */
@NullMarked
package dev.reinhardt.middleware.internal;

import org.jspecify.annotations.NullMarked;
