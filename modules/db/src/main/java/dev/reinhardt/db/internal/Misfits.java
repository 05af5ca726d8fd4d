package dev.reinhardt.db.internal;

import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.signals.Signal;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.model.Misfit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The stored values that did not fit while a page was read. Outside {@link #tolerate} such a value is an error. Inside, its row holds a
 * stand-in, which must be neither shown nor saved. Not thread-safe.
 */
public final class Misfits {
    private static final int MAX_ROWS = 10_000;
    private static final ScopedValue<Optional<Misfits>> CURRENT = ScopedValue.newInstance();

    /** By the model and the row's key, and then by the field's name. */
    private final Map<List<?>, Map<String, Unfit>> found = new HashMap<>();

    /** Runs work that asks {@link #in} before it shows a value. */
    public <T> T tolerate(Supplier<T> work) {
        return ScopedValue.where(CURRENT, Optional.of(this)).call(work::get);
    }

    /** Runs a project's own code, which knows nothing of stand-ins. */
    public static <T> T refuse(Supplier<T> work) {
        return ScopedValue.where(CURRENT, Optional.empty()).call(work::get);
    }

    /** Notes those of a row, and says whether it may be read with stand-ins. */
    public static boolean excuse(ModelType<?> model, Object key, Map<String, Unfit> values) {
        var current = current().filter(misfits -> misfits.found.size() < MAX_ROWS);
        current.ifPresent(misfits -> misfits.found.put(List.of(model, key), values));
        return current.isPresent();
    }

    /** What is stored where a row has a stand-in for this field, or for a part of it. */
    public static <M> Optional<Unfit> in(Field<M, ?> field, M row) {
        var values = of(field.model(), row);
        return values.isEmpty()
                ? Optional.empty()
                : field.parts().stream()
                        .flatMap(part -> Stream.ofNullable(values.get(part.name())))
                        .findFirst();
    }

    public static <M> boolean areIn(ModelType<M> model, M row) {
        return !of(model, row).isEmpty();
    }

    /** Tells a project's receivers of a row. They get no stand-in, neither in that row nor in one that they read. */
    public static <M, E> void send(Signal<E> signal, ModelType<M> model, M row, E event) {
        if (current().isEmpty() || !signal.hasReceivers()) {
            signal.send(model, event);
            return;
        }
        if (areIn(model, row)) {
            throw new ConflictException(
                    "This row holds a value that does not fit its field, and the project's own code must read all of it. Correct that value first.");
        }
        refuse(() -> {
            signal.send(model, event);
            return true;
        });
    }

    /** Throws if one of these fields has a stand-in, which would be written over the stored value. */
    public static <M> void requireNone(ModelType<M> model, M row, List<FieldInfo<M, ?>> written) {
        var values = of(model, row);
        for (var field : values.isEmpty() ? List.<FieldInfo<M, ?>>of() : written) {
            var unfit = values.get(field.name());
            if (unfit != null) {
                throw failure(
                        field, model.tableName(), String.valueOf(model.key().get(row)), unfit);
            }
        }
    }

    /** The error for a value in a row with this key. It leaves the value out, since it may be logged. */
    public static DatabaseException failure(FieldInfo<?, ?> field, String table, String key, Unfit unfit) {
        return new DatabaseException(
                new Misfit(table, key, field.columns().getFirst().name(), unfit.problem())
                        + "\nCorrect the row, or change the type of " + field + ".",
                null);
    }

    private static <M> Map<String, Unfit> of(ModelType<M> model, M row) {
        return current()
                .filter(misfits -> !misfits.found.isEmpty())
                .map(misfits ->
                        misfits.found.get(Arrays.asList(model, model.key().get(row))))
                .orElse(Map.of());
    }

    private static Optional<Misfits> current() {
        return CURRENT.orElse(Optional.empty());
    }
}
