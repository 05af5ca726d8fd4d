/** What the app and the development tools share. No promise covers it. */
@NullMarked
package dev.reinhardt.app.internal;

import org.jspecify.annotations.NullMarked;
