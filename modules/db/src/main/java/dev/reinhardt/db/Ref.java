package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.db.internal.write.Writes;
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

    /** The reference to a row, as one to a sealed interface that its model implements. */
    @SuppressWarnings("unchecked") // A reference only gives rows out.
    public static <S> Ref<S> of(Referable<? extends S> row) {
        return (Ref<S>) row.ref();
    }

    /** The model of the row, which tells what a reference to a sealed interface leads to without loading it. */
    public ModelType<? extends R> model() {
        return model;
    }

    /** The key. If it was read from a reference to another unique field, it is the value of that. */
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
                                    .formatted(
                                            origin,
                                            origin.constant(),
                                            origin.isAlternative()
                                                    ? requireNonNull(origin.parent())
                                                            .ownName()
                                                    : origin.ownName()));
        }
        return row;
    }

    /** Reads the row from the database. */
    public R fetch(Database db) {
        return isByKey()
                ? model.objects(db).get(key)
                : model.objects(db).filter(condition()).get();
    }

    /** What its row meets, and no other. */
    Condition<R> condition() {
        return new Condition<>(Writes.equal(by(), key));
    }

    private FieldInfo<?, ?> by() {
        return origin == null ? model.keyInfo() : origin.referenced();
    }

    private boolean isByKey() {
        return by().equals(model.keyInfo());
    }

    /** The value of a unique field of its row, if that is known without a query. */
    @SuppressWarnings("unchecked") // The field is one of its model.
    @Nullable
    Object valueOf(FieldInfo<?, ?> unique) {
        return by().equals(unique) ? key : row == null ? null : ((FieldInfo<R, ?>) unique).get(row);
    }

    /** What the columns of a reference hold to lead to its row. */
    Object keyFor(FieldInfo<?, ?> reference) {
        var value = valueOf(reference.referenced());
        if (value == null && row != null) {
            throw new ValidationException(
                    reference.name(),
                    "exists",
                    "That row has no %s, so nothing can refer to it."
                            .formatted(reference.referenced().name()));
        }
        if (value == null) {
            throw new ConfigurationException(
                    "%s holds the value of %s, which the reference %s does not have. Pass the row itself, or call refTo on the field's constant."
                            .formatted(reference, reference.referenced(), this));
        }
        return value;
    }

    /** The same, as it would be read from that reference. */
    Ref<R> heldBy(FieldInfo<?, ?> reference) {
        return by().equals(reference.referenced()) ? this : new Ref<>(model, keyFor(reference), row, reference);
    }

    @Override
    public Ref<R> ref() {
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ref<?> ref && model.equals(ref.model) && key.equals(ref.key) && by().equals(ref.by());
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
