/** The table of the admin's history. */
@NullMarked
package dev.reinhardt.admin.migrations;

import org.jspecify.annotations.NullMarked;
