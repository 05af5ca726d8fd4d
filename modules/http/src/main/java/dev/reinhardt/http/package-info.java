/** Requests, responses, routing and the middleware chain. Nothing here opens a socket. */
@NullMarked
package dev.reinhardt.http;

import org.jspecify.annotations.NullMarked;
