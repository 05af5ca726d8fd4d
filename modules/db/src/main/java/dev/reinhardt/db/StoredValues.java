package dev.reinhardt.db;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.model.Misfit;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.settings.Engine;
import dev.reinhardt.validation.internal.RecordRules;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Reads every row of one model a column at a time, so that one value which does not fit hides no other. */
record StoredValues<M>(Database db, ModelType<M> model) {
    void check(Consumer<Misfit> action) {
        var select = Select.from(
                        model.source().guardedBy(model.safeguards().guard().in(RowGuard.Bin.ALL)),
                        model.plainLoads().columns())
                .thenBy(model.source().identity());
        try (var rows = db.executor().stream(db.executor().writer().select(select), this::misfits)) {
            rows.flatMap(List::stream).forEach(action);
        }
    }

    private List<Misfit> misfits(ResultSet row) throws SQLException {
        var problems = new LinkedHashMap<String, String>();
        var values = model.emptyValues();
        var key = new StringJoiner(", ");
        int at = 1;
        for (var field : model.infos()) {
            for (int i = 0; field.column().isKey() && i < field.columns().size(); i++) {
                key.add(row.getString(at + i));
            }
            var problem = read(row, at, field, values);
            if (!problem.isEmpty()) {
                problems.put(field.columns().getFirst().name(), problem);
            }
            at += field.columns().size();
        }
        if (problems.isEmpty()) {
            try {
                model.create(values);
            } catch (RuntimeException e) {
                problems.put("", describe(e));
            }
        }
        return problems.entrySet().stream()
                .map(problem -> new Misfit(model.tableName(), key.toString(), problem.getKey(), problem.getValue()))
                .toList();
    }

    /** Puts the field's value among the row's, or says why it cannot. A converter may throw anything. */
    private String read(ResultSet row, int first, FieldInfo<M, ?> field, @Nullable Object[] values) {
        try {
            var cells = new @Nullable Object[field.columns().size()];
            for (int i = 0; i < cells.length; i++) {
                cells[i] =
                        db.dialect().read(row, first + i, field.columns().get(i).type());
            }
            var value = field.decode(cells, 0);
            values[field.index()] = value;
            if (value == null) {
                return field.column().isNullable() ? "" : "It is NULL, and the component is not @Nullable.";
            }
            return isAltered(row, first, cells[0])
                    ? "It is not a value of the type " + field.column().type() + "."
                    : missingInside(field, value);
        } catch (ConfigurationException e) {
            throw e;
        } catch (SQLException | RuntimeException e) {
            return describe(e);
        }
    }

    /** SQLite keeps anything in any column, and its driver reads a text as 0. */
    private boolean isAltered(ResultSet row, int index, @Nullable Object read) throws SQLException {
        if (db.engine() != Engine.SQLITE
                || read instanceof BigDecimal
                || !(read instanceof Number || read instanceof Boolean)) {
            return false;
        }
        return !(row.getObject(index) instanceof Number held)
                || (!(read instanceof Double) && held.doubleValue() != held.longValue());
    }

    /** A document that is older than a component of its record is read with null there. */
    private String missingInside(FieldInfo<M, ?> field, Object value) {
        return field.member().stream()
                .filter(_ -> field.column().type().equals(SqlType.JSON))
                .flatMap(member -> RecordRules.brokenInside(member.type(), value, true).stream())
                .filter(error -> error.code().equals("required"))
                .map(error -> "The document lacks " + error.field() + ".")
                .collect(joining(" "));
    }

    private static String describe(Exception failure) {
        var text = failure instanceof JacksonException json
                ? json.getOriginalMessage()
                : failure instanceof ReinhardtException ? failure.getMessage() : failure.toString();
        return String.valueOf(text).lines().findFirst().orElse("");
    }
}
