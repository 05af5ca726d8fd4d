/** Serves a dispatcher over HTTP/1.1, HTTP/2 and WebSocket, with Jetty on virtual threads. */
@NullMarked
package dev.reinhardt.server;

import org.jspecify.annotations.NullMarked;
