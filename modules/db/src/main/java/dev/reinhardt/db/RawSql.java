package dev.reinhardt.db;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.core.internal.Names;
import dev.reinhardt.core.internal.RecordShape;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.db.internal.dialect.Spellings;
import dev.reinhardt.db.internal.execution.Executor;
import dev.reinhardt.db.internal.sql.ListParameters;
import dev.reinhardt.db.internal.sql.ProtectedTables;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement that a programmer wrote. Its values are bound, never pasted into it. Immutable. */
public final class RawSql {
    private static final Pattern WRITES = Pattern.compile(
            "(?i)\\b((insert|replace|merge)\\s+(or\\s+\\w+\\s+|ignore\\s+)?into|delete\\s+from|update\\s+\\S+\\s+((as\\s+)?\\w+\\s+)?set)\\b");

    private final Database db;
    private final Sql sql;

    RawSql(Database db, String text, @Nullable Object[] values) {
        this.db = db;
        var parameters = Arrays.stream(values)
                .<@Nullable Object>flatMap(
                        value -> value instanceof Collection<?> items ? items.stream() : Stream.of(value))
                .map(value -> parameter(asStored(db, value)))
                .toList();
        Sql.requireRoom(parameters.size());
        this.sql = new Sql(ListParameters.expand(text.strip(), values, db.engine()), parameters);
    }

    /** SQLite would compare a decimal's text with a computed number as text. A double holds 15 digits exactly. */
    private static @Nullable Object asStored(Database db, @Nullable Object value) {
        return db.engine() == Engine.SQLITE && value instanceof BigDecimal number && number.precision() <= 15
                ? (Object) number.doubleValue()
                : value;
    }

    /** Runs it, and gives the number of rows that it matched. */
    public long execute() {
        return db.executor().update(checked());
    }

    /** The rows as a record whose components are named like the columns, or, for one column, as a plain type. */
    public <T> List<T> list(Class<T> type) {
        return db.executor().query(checked(), reader(type));
    }

    /** The rows as a model. The statement must select all its columns. */
    public <M> List<M> list(ModelType<M> model) {
        for (var column : model.table().columns()) {
            if (!Spellings.isReadableBare(db.dialect(), column)) {
                throw new ConfigurationException(
                        "Only a query set can read %s.%s in its spelling. Use one, with a fragment for your SQL, or list a record of your own."
                                .formatted(model.tableName(), column.name()));
            }
        }
        return db.executor().query(checked(), row -> {
            var cells = new ArrayList<@Nullable Object>();
            for (var field : model.infos()) {
                for (var column : field.columns()) {
                    cells.add(db.dialect().readStored(row, row.findColumn(column.name()), column.type()));
                }
            }
            var values = model.emptyValues();
            new RowDecoder<>(model, List.of()).decode(cells.toArray(), 0, values);
            return model.read(values);
        });
    }

    /** The first row; nothing if there is none, or its only column is NULL. */
    public <T> Optional<T> first(Class<T> type) {
        try (var rows = sql.text().regionMatches(true, 0, "SELECT", 0, 6) ? stream(type) : list(type).stream()) {
            return rows.map(Optional::ofNullable).findFirst().flatMap(row -> row);
        }
    }

    /** As {@link #list(Class)}, a batch at a time. The caller closes it. */
    public <T> Stream<T> stream(Class<T> type) {
        return db.executor().stream(checked(), reader(type));
    }

    @SuppressWarnings("NullAway") // A single column may be NULL; the caller's type says whether it expects that.
    private <T> Executor.RowReader<T> reader(Class<T> type) {
        if (!type.isRecord() || ValueType.isConverted(type)) {
            return row -> Conversions.box(type).cast(read(row, 1, type));
        }
        var shape = RecordShape.of(type);
        var target = new RecordTarget<>(type);
        var positions = new ArrayList<Integer>();
        return row -> {
            var values = new @Nullable Object[shape.members().size()];
            for (int i = 0; i < values.length; i++) {
                var member = shape.members().get(i);
                if (positions.size() == i) {
                    positions.add(position(row.getMetaData(), type, member.name()));
                }
                boolean optional = member.type().isOptional();
                var value =
                        read(row, positions.get(i), (optional ? member.type().element() : member.type()).raw());
                values[i] = target.component(member, value);
            }
            return shape.create(values);
        };
    }

    private static int position(ResultSetMetaData columns, Class<?> type, String name) throws SQLException {
        for (int i = 1; i <= columns.getColumnCount(); i++) {
            if (columns.getColumnLabel(i).replace("_", "").equalsIgnoreCase(name)) {
                return i;
            }
        }
        throw new DatabaseException(
                "No column is named for %s.%s. Select one AS %s."
                        .formatted(type.getSimpleName(), name, Names.snake(name)),
                null);
    }

    private @Nullable Object read(ResultSet row, int index, Class<?> type) throws SQLException {
        var stored = ValueType.ofClass(type);
        return stored.decode(db.dialect().read(row, index, stored.sqlType()));
    }

    private static SqlExpression.Param parameter(@Nullable Object given) {
        return switch (given) {
            case null -> new SqlExpression.Param(SqlType.TEXT, null);
            case Referable<?> row -> parameter(row.ref().key());
            default -> ValueType.of(given).parameter(given);
        };
    }

    private Sql checked() {
        ProtectedTables.check(sql.text());
        var observation = Observation.current();
        if (observation != null) {
            observation.readSql(sql.text());
            if (WRITES.matcher(sql.text()).find()) {
                Observation.requireWritable(null);
            }
        }
        return sql;
    }
}
