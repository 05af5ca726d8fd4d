/** The migrations of sites and flat pages. Not part of the public API. */
@NullMarked
package dev.reinhardt.contrib.migrations;

import org.jspecify.annotations.NullMarked;
