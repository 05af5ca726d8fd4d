/** The admin's compiled templates. No promise covers it. */
@NullMarked
package dev.reinhardt.admin.internal;

import org.jspecify.annotations.NullMarked;
