/** The annotation processor. Readers check the user's declarations and build a model; writers turn that into source. */
@NullMarked
package dev.reinhardt.processor;

import org.jspecify.annotations.NullMarked;
