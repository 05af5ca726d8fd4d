/** What the admin's templates are given, for those who replace one. */
@NullMarked
package dev.reinhardt.admin.view;

import org.jspecify.annotations.NullMarked;
