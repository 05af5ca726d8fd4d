package dev.reinhardt.db;

/**
 * A component of a model that leads to other rows: a foreign key, or a to-many relation.
 *
 * @param <R> the model of those rows
 */
public sealed interface Relation<M, R> extends ModelComponent<M> permits RefField, ManyField {
    ModelType<R> target();

    /** The field of the target by whose values it names rows: the key, unless a reference says otherwise. */
    default Field<R, ?> targetKey() {
        return target().key();
    }
}
