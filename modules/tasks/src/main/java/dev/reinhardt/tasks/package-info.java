/** Background tasks: declaring, enqueueing, running and scheduling them. */
@NullMarked
package dev.reinhardt.tasks;

import org.jspecify.annotations.NullMarked;
