/** The server's side of pages: server functions, and rendering. */
@NullMarked
package dev.reinhardt.pages.server;

import org.jspecify.annotations.NullMarked;
