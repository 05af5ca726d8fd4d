/** Compiles a project's components for the browser. It has no API. */
@NullMarked
package dev.reinhardt.pagescompiler;

import org.jspecify.annotations.NullMarked;
