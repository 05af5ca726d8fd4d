/** Middleware that tells what a site is doing: ids, logs, traces, metrics and mail. */
@NullMarked
package dev.reinhardt.middleware.observe;

import org.jspecify.annotations.NullMarked;
