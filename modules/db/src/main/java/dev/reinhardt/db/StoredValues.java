package dev.reinhardt.db;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.internal.sql.RowGuard;
import dev.reinhardt.db.internal.sql.Select;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.model.Misfit;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.internal.RecordRules;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;

/** Reads every row of one model a column at a time, so that one value which does not fit hides no other. */
record StoredValues<M>(Database db, ModelType<M> model) {
    static final String NULL = "It is NULL, and the component is not @Nullable.";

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
        var decoder = new RowDecoder<>(model, List.of());
        var cells = model.plainLoads().raw(db.dialect(), row, 1);
        var problems = new LinkedHashMap<String, String>();
        var values = model.emptyValues();
        int at = 0;
        for (var field : model.infos()) {
            var value = decoder.component(field, cells, at);
            var problem = switch (value) {
                case null -> field.column().isNullable() ? "" : NULL;
                case Unfit unfit -> unfit.problem();
                default -> missingInside(field, value);
            };
            if (!problem.isEmpty()) {
                problems.put(field.columns().getFirst().name(), problem);
            }
            values[field.index()] = value;
            at += field.columns().size();
        }
        if (problems.isEmpty()) {
            try {
                model.create(values);
            } catch (RuntimeException e) {
                problems.put("", Unfit.of(null, e).problem());
            }
        }
        return problems.entrySet().stream()
                .map(problem ->
                        new Misfit(model.tableName(), decoder.key(cells, 0), problem.getKey(), problem.getValue()))
                .toList();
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
}
