package dev.reinhardt.db.query;

import dev.reinhardt.db.Expr;
import dev.reinhardt.db.Field;

/**
 * A field of new rows, and the value of another query that fills it. {@link Field#from} makes one. Immutable.
 *
 * @param <S> the model that the other query reads
 */
public record Copied<M, S>(Field<M, ?> field, Expr<S, ?> value) {}
