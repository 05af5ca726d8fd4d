/** Tests components on the JVM, with no browser or server. */
@NullMarked
package dev.reinhardt.pages.testing;

import org.jspecify.annotations.NullMarked;
