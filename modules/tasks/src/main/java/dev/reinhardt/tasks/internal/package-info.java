/** What the modules of the framework share about tasks. No promise covers it. */
@NullMarked
package dev.reinhardt.tasks.internal;

import org.jspecify.annotations.NullMarked;
