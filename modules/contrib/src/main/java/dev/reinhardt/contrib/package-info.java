/** Sites by host, and flat pages. Install {@link dev.reinhardt.contrib.SitesApp} or {@link dev.reinhardt.contrib.FlatPagesApp}. */
@NullMarked
package dev.reinhardt.contrib;

import org.jspecify.annotations.NullMarked;
