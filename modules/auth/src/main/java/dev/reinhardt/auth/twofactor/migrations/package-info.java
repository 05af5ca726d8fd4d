/** The migrations of the accounts' tables. Not part of the public API. */
@NullMarked
package dev.reinhardt.auth.twofactor.migrations;

import org.jspecify.annotations.NullMarked;
