/** The home page with its figures and charts, and the search over all models. */
@NullMarked
package dev.reinhardt.admin.internal.home;

import org.jspecify.annotations.NullMarked;
