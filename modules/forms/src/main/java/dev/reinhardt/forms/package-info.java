/** HTML forms from records and models: their markup, their binding and their errors. */
@NullMarked
package dev.reinhardt.forms;

import org.jspecify.annotations.NullMarked;
