package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.db.internal.Omitted;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.internal.sql.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one row into its components, and decides what becomes of a cell that does not fit. */
record RowDecoder<M>(ModelType<M> model, List<FieldInfo<M, ?>> omitted) {
    /** Puts the components among the values. False where an outer join found no row. */
    boolean decode(@Nullable Object[] cells, int first, @Nullable Object[] values) {
        if (isAbsent(cells, first)) {
            return false;
        }
        Map<String, Unfit> unfit = null;
        int at = first;
        for (var field : model.infos()) {

            var value = omitted.contains(field) ? Omitted.of(field.type()).orElseThrow() : component(field, cells, at);
            if (value instanceof Unfit found && model.type() != Row.class) {
                unfit = unfit == null ? new LinkedHashMap<>() : unfit;
                unfit.put(field.name(), found);
            }
            values[field.index()] = value;
            at += field.columns().size();
        }
        if (unfit != null) {
            standIn(unfit, key(cells, first), values);
        }
        return true;
    }

    private boolean isAbsent(@Nullable Object[] cells, int first) {
        int at = first;
        for (var field : model.infos()) {
            if (cells[at] != null) {
                return false;
            }
            at += field.columns().size();
        }
        return true;
    }

    /** The component, or an {@link Unfit}. A converter may throw anything. */
    @Nullable
    Object component(FieldInfo<M, ?> field, @Nullable Object[] cells, int first) {
        for (int i = field.columns().size() - 1; i >= 0; i--) {
            if (cells[first + i] instanceof Unfit unfit) {
                return unfit;
            }
        }
        try {
            var value = field.decode(cells, first);
            return value == null && needsValue(field) ? new Unfit(null, StoredValues.NULL) : value;
        } catch (ConfigurationException e) {
            throw e;
        } catch (RuntimeException e) {
            return Unfit.of(cells[first], e);
        }
    }

    /** The record of a view may have been declared without {@code @Nullable}, and can then hold a null all the same. */
    private boolean needsValue(FieldInfo<M, ?> field) {
        return !field.column().isNullable()
                && field.member()
                        .filter(member ->
                                model.isAdopted() || member.type().raw().isPrimitive())
                        .isPresent();
    }

    /** The row's key, as its columns hold it. */
    String key(@Nullable Object[] cells, int first) {
        var key = new StringJoiner(", ");
        int at = first;
        for (var field : model.infos()) {
            for (var column : field.columns()) {
                var cell = cells[at++];
                if (column.isKey()) {
                    key.add(cell == null ? "NULL" : Values.format(cell));
                }
            }
        }
        return key.toString();
    }

    private void standIn(Map<String, Unfit> unfit, String key, @Nullable Object[] values) {
        var fields = model.infos().stream()
                .filter(field -> unfit.containsKey(field.name()))
                .toList();
        var failure = Misfits.failure(
                fields.getFirst(),
                model.tableName(),
                key,
                requireNonNull(unfit.get(fields.getFirst().name())));
        try {
            fields.forEach(field -> values[field.index()] = field.isOptional() ? null : field.placeholder());
        } catch (RuntimeException e) {
            throw failure; // Its converter has no empty value.
        }
        var held = model.keyInfo().componentIn(values);
        if (held == null || !Misfits.excuse(model, held, unfit)) {
            throw failure;
        }
    }
}
