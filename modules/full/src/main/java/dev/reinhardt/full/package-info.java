/** Holds nothing: this artifact only brings in every module. */
@NullMarked
package dev.reinhardt.full;

import org.jspecify.annotations.NullMarked;
