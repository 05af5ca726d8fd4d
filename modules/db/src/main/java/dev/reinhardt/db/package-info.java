/** The ORM: models, typed query sets and transactions. Rows are immutable records, and no accessor runs SQL. */
@NullMarked
package dev.reinhardt.db;

import org.jspecify.annotations.NullMarked;
