/** Middleware that refuses requests, or tells browsers what to refuse. */
@NullMarked
package dev.reinhardt.middleware.security;

import org.jspecify.annotations.NullMarked;
