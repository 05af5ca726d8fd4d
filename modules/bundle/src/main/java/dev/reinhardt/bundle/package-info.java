/** Holds nothing: this artifact only brings in the modules of the usual project. */
@NullMarked
package dev.reinhardt.bundle;

import org.jspecify.annotations.NullMarked;
