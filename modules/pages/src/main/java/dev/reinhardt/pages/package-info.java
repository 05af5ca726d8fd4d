/** Components: code that renders on the server, and then runs in the browser. Only what is here, and plain Java, may be used in one. */
@NullMarked
package dev.reinhardt.pages;

import org.jspecify.annotations.NullMarked;
