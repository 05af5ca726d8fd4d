/** The tables of channels and presence. */
@NullMarked
package dev.reinhardt.live.migrations;

import org.jspecify.annotations.NullMarked;
