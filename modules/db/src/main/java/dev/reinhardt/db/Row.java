package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.internal.sql.Values;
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
        table.columns()
                .forEach(column -> builder.<Object>ordered(
                        column.name(), column, Object.class, Converters.none(), row -> row.get(column.name())));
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

    public @Nullable Object get(String column) {
        return values[position(column)];
    }

    public <T> @Nullable T get(String column, Class<T> type) {
        return type.cast(get(column));
    }

    /** A copy with another value, which must be of the column's {@link SqlType.Kind#javaType}. */
    public Row with(String column, @Nullable Object value) {
        var type = table.column(column).type().kind().javaType();
        if (value != null && !type.isInstance(value)) {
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
