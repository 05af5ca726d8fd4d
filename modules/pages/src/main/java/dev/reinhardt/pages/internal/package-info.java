/** The renderer and the places that it renders to. No promise covers it. */
@NullMarked
package dev.reinhardt.pages.internal;

import org.jspecify.annotations.NullMarked;
