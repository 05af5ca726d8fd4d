package dev.reinhardt.contrib.internal;

import dev.reinhardt.core.Project;

/** Has the processor compile the template of flat pages. */
@Project
final class ContribTemplates {
    private ContribTemplates() {}
}
