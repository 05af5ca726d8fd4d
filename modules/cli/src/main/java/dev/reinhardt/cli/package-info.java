/** The {@code reinhardt-admin} command. */
@NullMarked
package dev.reinhardt.cli;

import org.jspecify.annotations.NullMarked;
