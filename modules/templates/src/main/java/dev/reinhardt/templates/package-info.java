/** Typed HTML templates. The processor compiles them with the rest of the code. */
@NullMarked
package dev.reinhardt.templates;

import org.jspecify.annotations.NullMarked;
