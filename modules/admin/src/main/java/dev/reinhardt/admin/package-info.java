/** The admin site: pages that manage the models which a project registers. */
@NullMarked
package dev.reinhardt.admin;

import org.jspecify.annotations.NullMarked;
