/** Runs a project in a test: with a fresh database, clients, a clock that can be set, and an outbox. */
@NullMarked
package dev.reinhardt.testkit;

import org.jspecify.annotations.NullMarked;
