/** How values travel between the browser and the server. Generated code calls this. */
@NullMarked
package dev.reinhardt.pages.wire;

import org.jspecify.annotations.NullMarked;
