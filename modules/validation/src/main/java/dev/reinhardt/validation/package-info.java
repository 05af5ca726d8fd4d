/** Rules for values, shared by models, settings, forms and JSON. */
@NullMarked
package dev.reinhardt.validation;

import org.jspecify.annotations.NullMarked;
