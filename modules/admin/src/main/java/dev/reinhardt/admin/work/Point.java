package dev.reinhardt.admin.work;

import org.jspecify.annotations.Nullable;

/** One bar or point of a chart. The label is shown as any value is, so it can be a date, a month or a constant. */
public record Point(@Nullable Object label, @Nullable Number value) {}
