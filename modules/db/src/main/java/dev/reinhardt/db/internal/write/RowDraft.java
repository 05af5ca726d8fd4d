package dev.reinhardt.db.internal.write;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Locality;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RowRules;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Column;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A row on its way into the database: its components, and the values for its columns. */
final class RowDraft<M> {
    private final ModelType<M> model;
    private final @Nullable Object[] values;
    private final SequencedMap<FieldInfo<M, ?>, SqlExpression.Param> stored = new LinkedHashMap<>();

    private final Set<FieldInfo<M, ?>> readBack = new HashSet<>();

    RowDraft(ModelType<M> model, M row) {
        this.model = model;
        this.values = model.values(row);
    }

    @Nullable
    Object get(FieldInfo<M, ?> field) {
        return values[field.index()];
    }

    void set(FieldInfo<M, ?> field, @Nullable Object value) {
        values[field.index()] = value;
    }

    /** What the database holds, whatever it was sent. */
    void filled(FieldInfo<M, ?> field, @Nullable Object value) {
        set(field, value);
        readBack.add(field);
    }

    /** 0 for a new row, and for a model without versions. */
    long version() {
        var field = model.role(ModelType.Role.VERSION);
        return field != null && get(field) instanceof Number number ? number.longValue() : 0;
    }

    void nextVersion() {
        var field = model.role(ModelType.Role.VERSION);
        if (field != null) {
            set(field, Values.parse(field.column().type(), Long.toString(version() + 1)));
        }
    }

    /** Works out the columns of these fields, and throws a {@link ValidationException} with all that do not fit and all rules that they break. */
    RowDraft<M> encode(Database db, List<FieldInfo<M, ?>> fields) {
        var errors = Locality.byClock(db::clock, () -> faults(fields));
        if (!errors.isEmpty()) {
            throw new ValidationException(errors);
        }
        return this;
    }

    private List<FieldError> faults(List<FieldInfo<M, ?>> fields) {
        var errors = new ArrayList<FieldError>();
        var faulty = new HashSet<String>();
        for (var field : fields) {
            int before = errors.size();
            stored.put(field, field.encode(get(field), errors));
            if (errors.size() > before) {
                faulty.add(field.name());
                stored.remove(field);
            }
        }
        // A rule may rely on each of its own fields being valid.
        var rules = model.rulesOn(fields).stream()
                .filter(rule -> Collections.disjoint(rule.fields(), faulty))
                .toList();
        if (!rules.isEmpty()) {
            errors.addAll(broken(rules));
        }

        return errors;
    }

    /** A row with a value that is only partly there cannot even be made. */
    private List<FieldError> broken(List<RowRules.Rule<M>> rules) {
        try {
            return RowRules.broken(rules, row());
        } catch (ValidationException e) {
            return e.fieldErrors();
        }
    }

    /** What {@link #stored} has, by column. */
    SequencedMap<Column, SqlExpression> columns() {
        var columns = new LinkedHashMap<Column, SqlExpression>();
        stored.forEach((field, value) -> field.putColumns(value, columns));
        return columns;
    }

    /** Those columns, and those of its key. */
    SequencedMap<Column, SqlExpression> columnsAndKey() {
        var columns = columns();
        model.keyInfo().leaves().forEach(leaf -> put(leaf, columns));
        return columns;
    }

    private <T> void put(FieldInfo<M, T> leaf, Map<Column, SqlExpression> columns) {
        leaf.putColumns(leaf.stored(leaf.value(get(leaf))), columns);
    }

    /** A value for each of those columns. */
    List<SqlExpression.Param> cells() {
        var cells = new ArrayList<SqlExpression.Param>();
        stored.values().forEach(value -> cells.addAll(Tuples.cells(value)));
        return cells;
    }

    Object key() {
        return requireNonNull(model.key().get(row()));
    }

    SequencedMap<FieldInfo<M, ?>, SqlExpression.Param> stored() {
        return stored;
    }

    /** The row as a query would read it now: times cut to microseconds, and decimals with their column's scale. */
    M row() {
        stored.forEach((field, param) -> {
            if (!readBack.contains(field)) {
                set(field, field.target() == null ? field.decode(param.value()) : field.componentOf(get(field)));
            }
        });
        return model.create(values);
    }
}
