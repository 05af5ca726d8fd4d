package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.internal.sql.Select;
import java.util.List;
import java.util.function.Supplier;

/** A to-many relation whose model has a {@link Many} component for it. Given to {@link QuerySet#with}, it fills that. */
public sealed class ManyField<M, R> extends ToMany<M, R> implements Load<M>, Relation<M, R> permits LinkField {
    private final String name;
    private final int index;
    private final Many<R> unloaded = new Many<>(null, this::advice);

    ManyField(String name, int index, Supplier<ManyPath<M, ?, R>> path) {
        super(path);
        this.name = name;
        this.index = index;
    }

    @Override
    public final String name() {
        return name;
    }

    /** What a row's component holds. */
    @SuppressWarnings("unchecked") // The component holds rows of the target.
    public final Many<R> get(M row) {
        return (Many<R>) requireNonNull(path().back().target().values(row)[index]);
    }

    public final ManyLoad<M, R> with(List<Load<R>> nested) {
        return new ManyLoad<>(this, Select.ALWAYS, List.of(), nested, -1);
    }

    /** What the component holds when nothing was loaded. */
    public final Many<R> unloaded() {
        return unloaded;
    }

    /** Loads only the related rows that meet the condition. */
    public final ManyLoad<M, R> where(Condition<R> condition) {
        return load().where(condition);
    }

    @SafeVarargs
    public final ManyLoad<M, R> orderBy(Order<R>... order) {
        return load().orderBy(order);
    }

    /** Loads the related rows, and these relations of them. */
    @SafeVarargs
    public final ManyLoad<M, R> with(Load<R>... nested) {
        return load().with(nested);
    }
    /** Loads only the first so many related rows of each parent. */
    public final ManyLoad<M, R> limit(long count) {
        return load().limit(count);
    }

    final ManyLoad<M, R> load() {
        return new ManyLoad<>(this, Select.ALWAYS, List.of(), List.of(), -1);
    }

    final int index() {
        return index;
    }

    private String advice() {
        var model = path().back().target();
        return "%s.%s was not loaded.\nAdd .with(%s) to the query, or call %2$s(db)."
                .formatted(model.name(), name, model.constant(name));
    }
}
