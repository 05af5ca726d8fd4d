package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;

/**
 * A record whose components are columns of the model. As a whole it can be selected, compared, sorted by and set. The processor writes a
 * subclass for each {@link dev.reinhardt.db.model.Embeddable}, which has a constant for each part.
 */
public abstract non-sealed class EmbeddedField<M, E> extends ValueField<M, E> {
    /** The subclass then declares each component of the record on the builder, in order. */
    @SuppressWarnings("this-escape") // The builder only keeps it.
    protected EmbeddedField(ModelBuilder<M> parts) {
        super(parts.<E>groupInfo());
        parts.declareGroup(this);
    }

    /** The one field of this class in a model, at any depth. It throws a {@link ConfigurationException} if there is none, or more than one. */
    protected static <M, F> F find(ModelType<M> model, Class<F> kind) {
        var found = model.groups().stream().filter(kind::isInstance).toList();
        if (found.size() != 1) {
            throw new ConfigurationException(
                    "%s has %d fields of the class %s, and exactly one is needed. Pass the field's constant instead."
                            .formatted(model.name(), found.size(), kind.getSimpleName()));
        }
        return kind.cast(found.getFirst());
    }
}
