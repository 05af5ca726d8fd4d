package dev.reinhardt.db;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.reinhardt.core.errors.ConfigurationException;
import org.jspecify.annotations.Nullable;

/** The key of a row, and the row itself if the query asked for it. Two are equal if their keys are. In JSON it is its key. Immutable. */
public final class Ref<R> implements Referable<R> {
    private final ModelType<R> model;
    private final Object key;
    private final @Nullable R row;
    private final @Nullable FieldInfo<?, ?> origin;

    Ref(ModelType<R> model, Object key, @Nullable R row, @Nullable FieldInfo<?, ?> origin) {
        this.model = model;
        this.key = key;
        this.row = row;
        this.origin = origin;
    }

    @JsonValue
    public Object key() {
        return key;
    }

    public boolean isLoaded() {
        return row != null;
    }

    /**
     * The row. This never runs SQL.
     *
     * @throws ConfigurationException if it was not loaded
     */
    public R get() {
        if (row == null) {
            throw new ConfigurationException(
                    origin == null
                            ? "This reference to a %s holds only its key. Call fetch(db).".formatted(model.name())
                            : "%s was not loaded.\nAdd .with(%s) to the query, or call %s().fetch(db)."
                                    .formatted(origin, origin.model().constant(origin.name()), origin.name()));
        }
        return row;
    }

    /** Reads the row from the database. */
    public R fetch(Database db) {
        return model.objects(db).get(key);
    }

    @Override
    public Ref<R> ref() {
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ref<?> ref && model.equals(ref.model) && key.equals(ref.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }

    @Override
    public String toString() {
        return model.name() + "#" + key;
    }
}
