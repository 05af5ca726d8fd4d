/** What is kept for a visitor between requests: the session, and messages. */
@NullMarked
package dev.reinhardt.middleware.session;

import org.jspecify.annotations.NullMarked;
