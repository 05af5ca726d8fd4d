/** What a model can be made of beyond plain columns: embedded records such as {@link Money}, columns that the database fills or that are encrypted, and codes for enums. */
@NullMarked
package dev.reinhardt.db.model;

import org.jspecify.annotations.NullMarked;
