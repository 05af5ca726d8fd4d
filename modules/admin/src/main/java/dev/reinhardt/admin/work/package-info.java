/** What the admin gives to the actions, hooks and charts of a project. */
@NullMarked
package dev.reinhardt.admin.work;

import org.jspecify.annotations.NullMarked;
