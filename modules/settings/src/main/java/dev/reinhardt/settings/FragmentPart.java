package dev.reinhardt.settings;

import dev.reinhardt.core.Part;

/** Adds a {@link Fragment} to a project's settings, and makes it injectable. */
public record FragmentPart(Class<? extends Record> type) implements Part {}
