/** What keeps tasks, for those who write a back end of their own. */
@NullMarked
package dev.reinhardt.tasks.backend;

import org.jspecify.annotations.NullMarked;
