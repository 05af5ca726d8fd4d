/** One hierarchy of errors, each with a kind and an HTTP status. */
@NullMarked
package dev.reinhardt.core.errors;

import org.jspecify.annotations.NullMarked;
