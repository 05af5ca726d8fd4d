/** The migrations of the accounts' tables. Not part of the public API. */
@NullMarked
package dev.reinhardt.auth.migrations;

import org.jspecify.annotations.NullMarked;
