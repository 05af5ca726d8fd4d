/** What forms and the admin share. No promise covers it. */
@NullMarked
package dev.reinhardt.forms.internal;

import org.jspecify.annotations.NullMarked;
