package dev.reinhardt.forms;

import dev.reinhardt.core.Html;

/** Writes a field's control. {@link Widgets} has the usual ones. */
@FunctionalInterface
public interface Widget {
    Html render(FormField field);
}
