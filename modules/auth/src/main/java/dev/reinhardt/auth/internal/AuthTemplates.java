package dev.reinhardt.auth.internal;

import dev.reinhardt.core.Project;

/** Has the processor compile the templates of the account pages. */
@Project
final class AuthTemplates {
    private AuthTemplates() {}
}
