/** Files that rows refer to, and where they are kept. */
@NullMarked
package dev.reinhardt.db.files;

import org.jspecify.annotations.NullMarked;
