/** Translations from gettext catalogues, and the language and time zone of the running code. */
@NullMarked
package dev.reinhardt.i18n;

import org.jspecify.annotations.NullMarked;
