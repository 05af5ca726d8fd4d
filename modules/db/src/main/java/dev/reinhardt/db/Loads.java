package dev.reinhardt.db;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.Omitted;
import dev.reinhardt.db.internal.dialect.Dialect;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.schema.SqlType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads rows of one model with the relations that were asked for: which columns to select, and how they become records. */
final class Loads<M> {
    /** A to-one relation, and what to load of its row. */
    record One<M, R>(RefField<M, R, ?> field, List<Load<R>> nested) implements Load<M> {}

    private record Joined<M>(FieldInfo<M, ?> field, SqlExpression.Join join, Loads<?> loads) {}

    private final ModelType<M> model;
    private final RowDecoder<M> decoder;
    private final List<Joined<M>> joined = new ArrayList<>();
    private final List<ManyLoad<M, ?>> many = new ArrayList<>();
    private final List<SqlExpression> columns;
    private final SqlType[] types;
    private final int ownColumns;
    private final boolean columnsAreValues;

    /** The fields that are not read. */
    private final List<FieldInfo<M, ?>> omitted;

    Loads(ModelType<M> model, List<Load<M>> loads) {
        this(model, loads, List.of());
    }

    Loads(ModelType<M> model, List<Load<M>> loads, List<FieldInfo<M, ?>> omitted) {
        this.model = model;
        this.omitted = omitted;
        this.decoder = new RowDecoder<>(model, omitted);
        var ones = new LinkedHashMap<RefField<M, ?, ?>, List<Load<?>>>();
        for (var load : loads) {
            switch (load) {
                case RefField<M, ?, ?> field -> ones.computeIfAbsent(field, _ -> new ArrayList<>());
                case OneOfField<M, ?> field ->
                    field.parts()
                            .forEach(part -> ones.computeIfAbsent((RefField<M, ?, ?>) part, _ -> new ArrayList<>()));
                case One<M, ?> one ->
                    ones.computeIfAbsent(one.field, _ -> new ArrayList<>()).addAll(one.nested);
                case ManyField<M, ?> field -> many.add(field.load());
                case ManyLoad<M, ?> given -> many.add(given);
            }
        }
        ones.forEach((field, nested) -> joined.add(new Joined<>(field.info, field.join(), of(field.target(), nested))));
        this.columns = new ArrayList<>();
        model.infos()
                .forEach(field -> columns.addAll(Tuples.parts(
                        omitted.contains(field) ? SqlExpression.literal(SqlType.BOOLEAN, null) : field.node())));
        this.ownColumns = columns.size();
        joined.forEach(
                one -> one.loads.columns.forEach(column -> columns.add(new SqlExpression.Via(one.join, column))));
        this.types = columns.stream().map(SqlExpression::type).toArray(SqlType[]::new);
        this.columnsAreValues = loads.isEmpty()
                && omitted.isEmpty()
                && model.manyFields().isEmpty()
                && model.infos().stream().noneMatch(FieldInfo::isTuple);
    }

    @SuppressWarnings("unchecked") // The loads were given to a reference to this model.
    private static <R> Loads<R> of(ModelType<R> model, List<Load<?>> nested) {
        return new Loads<>(model, (List<Load<R>>) (List<?>) nested);
    }

    List<SqlExpression> columns() {
        return columns;
    }

    boolean runsMoreQueries() {
        return !many.isEmpty() || joined.stream().anyMatch(one -> one.loads.runsMoreQueries());
    }

    /** A row's components, before its record is made. Those of a joined row stand where its reference will. */
    static final class Draft {
        final @Nullable Object[] values;

        Draft(@Nullable Object[] values) {
            this.values = values;
        }
    }

    /** Null where an outer join found no row. */
    @Nullable
    Draft read(Dialect dialect, ResultSet row, int first) throws SQLException {
        return decode(raw(dialect, row, first), 0);
    }

    /** The columns as the driver gives them, before any converter. A cell may be an {@link Unfit}. */
    @Nullable
    Object[] raw(Dialect dialect, ResultSet row, int first) throws SQLException {
        var cells = new @Nullable Object[types.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = dialect.readStored(row, first + i, types[i]);
        }
        return cells;
    }

    /** Null where an outer join found no row. */
    @Nullable
    Draft decode(@Nullable Object[] cells, int first) {
        var values = model.emptyValues();
        if (!decoder.decode(cells, first, values)) {
            return null;
        }
        int at = first + ownColumns;
        for (var one : joined) {
            var related = one.loads.decode(cells, at);
            at += one.loads.columns.size();
            if (related != null) {
                values[one.field.index()] = related;
            }
        }
        return new Draft(values);
    }

    /** Runs the to-many queries, and makes the records. */
    List<M> finish(Database db, List<Draft> drafts) {
        for (var one : joined) {
            int index = one.field.index();
            var owners = drafts.stream()
                    .filter(draft -> draft.values[index] instanceof Draft)
                    .toList();
            var refs = one.loads.refs(
                    db,
                    owners.stream()
                            .map(draft -> (Draft) requireNonNull(draft.values[index]))
                            .toList());
            for (int i = 0; i < owners.size(); i++) {
                owners.get(i).values[index] = refs.get(i).heldBy(one.field);
            }
        }
        for (var load : many) {
            var key = load.field.path().back().info.referenced();
            var keys = drafts.stream()
                    .<Object>mapMulti((draft, found) ->
                            Optional.ofNullable(key.componentIn(draft.values)).ifPresent(found));
            var byKey = load.run(db, keys.distinct().toList());
            drafts.forEach(draft -> {
                var rows = byKey.get(key.componentIn(draft.values));
                draft.values[load.field.index()] = new Many<>(rows == null ? List.of() : List.copyOf(rows), () -> "");
            });
        }
        return drafts.stream().map(this::row).toList();
    }

    /** A copy of what stands for a column would be saved in its place. */
    private M row(Draft draft) {
        var row = model.read(draft.values);
        for (var field : omitted) {
            if (!Omitted.is(field.get(row))) {
                throw new ConfigurationException(
                        "The constructor of %s copies or changes %s, so it cannot be left out. Select a smaller record instead."
                                .formatted(model.name(), field.name()));
            }
        }
        return row;
    }

    private List<Ref<M>> refs(Database db, List<Draft> drafts) {
        return finish(db, drafts).stream()
                .map(row -> new Ref<>(model, requireNonNull(model.key().get(row)), row, null))
                .toList();
    }

    /** The rows of what {@link #raw} has read. */
    List<M> rows(Database db, List<@Nullable Object[]> read) {

        if (!columnsAreValues) {
            return finish(
                    db,
                    read.stream().map(cells -> requireNonNull(decode(cells, 0))).toList());
        }
        // The columns are exactly the components, which is the usual case, and needs no drafts.
        var rows = new ArrayList<M>(read.size());
        for (var cells : read) {
            var values = new @Nullable Object[cells.length];
            decoder.decode(cells, 0, values);
            rows.add(model.read(values));
        }
        return Collections.unmodifiableList(rows);
    }
}
