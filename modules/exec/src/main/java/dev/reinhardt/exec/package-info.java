/** Middleware as executables: programs in any language that each take a request as JSON, and answer with JSON. */
@NullMarked
package dev.reinhardt.exec;

import org.jspecify.annotations.NullMarked;
