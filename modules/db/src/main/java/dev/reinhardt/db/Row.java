package dev.reinhardt.db;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.model.Misfit;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A row of a table that has no record: in a data migration, for example. Its values are those of the columns. Immutable. */
public final class Row {
    private final Table table;
    private final @Nullable Object[] values;

    private Row(Table table, @Nullable Object[] values) {
        this.table = table;
        this.values = values;
    }

    /** A model whose fields are the table's columns. A composite key is a list of values. */
    public static ModelType<Row> model(Table table) {
        var builder = new ModelBuilder<>(Row.class, table.name(), "", table.name());
        builder.adopted();
        table.columns()
                .forEach(column -> builder.<Object>ordered(
                        column.name(), column, Object.class, Converters.none(), row -> row.stored(column.name())));
        table.constraints().forEach(constraint -> builder.declared.constraints.add(() -> constraint));
        if (table.keys().size() > 1) {
            builder.keyByColumns(builder.declared.fields.stream()
                    .filter(field -> field.column().isKey())
                    .toList());
        }
        return builder.build(values -> new Row(table, values));
    }

    /** A new row with the columns' defaults, and null in the others. */
    public static Row blank(Table table) {
        return new Row(
                table,
                table.columns().stream()
                        .<@Nullable Object>map(column ->
                                column.defaultText() == null ? null : Values.parse(column.type(), column.defaultText()))
                        .toArray());
    }

    /** Throws a {@link DatabaseException} if what is stored there is not of the column's type. */
    public @Nullable Object get(String column) {
        if (stored(column) instanceof Unfit unfit) {
            var key = table.keys().stream()
                    .map(part -> String.valueOf(stored(part.name())))
                    .collect(joining(", "));
            throw new DatabaseException(new Misfit(table.name(), key, column, unfit.problem()).toString(), null);
        }
        return stored(column);
    }

    /** The value, which may be an {@link Unfit}. */
    @Internal
    public @Nullable Object stored(String column) {
        return values[position(column)];
    }

    public <T> @Nullable T get(String column, Class<T> type) {
        return type.cast(get(column));
    }

    /** A copy with another value, which must be of the column's {@link SqlType.Kind#javaType}. */
    public Row with(String column, @Nullable Object value) {
        var type = table.column(column).type().kind().javaType();
        if (value != null && !type.isInstance(value) && !(value instanceof Unfit)) {
            throw new ConfigurationException("%s.%s holds a %s, not a %s."
                    .formatted(
                            table.name(),
                            column,
                            type.getSimpleName(),
                            value.getClass().getSimpleName()));
        }
        var changed = Arrays.<@Nullable Object>copyOf(values, values.length);
        changed[position(column)] = value;
        return new Row(table, changed);
    }

    @Override
    public String toString() {
        return table.name() + Arrays.deepToString(values);
    }

    private int position(String column) {
        return table.columns().indexOf(table.column(column));
    }
}
