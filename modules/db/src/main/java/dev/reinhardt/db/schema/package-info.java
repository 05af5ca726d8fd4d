/** Tables as plain values, in the same words for every database. Models and migrations both describe themselves with these. */
@NullMarked
package dev.reinhardt.db.schema;

import org.jspecify.annotations.NullMarked;
