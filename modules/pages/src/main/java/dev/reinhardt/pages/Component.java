package dev.reinhardt.pages;

/** A part of a page with state of its own. */
@FunctionalInterface
public non-sealed interface Component extends Node {
    /** Runs once on the server and once in the browser, and must give the same in both. What changes later goes through {@link State}. */
    Node render();
}
