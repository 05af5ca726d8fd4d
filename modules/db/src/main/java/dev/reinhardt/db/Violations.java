package dev.reinhardt.db;

import dev.reinhardt.db.internal.Node;
import dev.reinhardt.db.internal.Sql;
import dev.reinhardt.db.internal.Violation;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Words a broken constraint by the fields of the model that was written. */
final class Violations {
    private Violations() {}

    static <M, T> T naming(Database db, ModelType<M> model, List<RowDraft<M>> rows, Supplier<T> write) {
        return ofValues(
                db,
                model,
                () -> rows.stream()
                        .<Map<FieldInfo<M, ?>, Node.Param>>map(RowDraft::stored)
                        .toList(),
                write);
    }

    static <M, T> T ofValues(
            Database db, ModelType<M> model, Supplier<List<Map<FieldInfo<M, ?>, Node.Param>>> rows, Supplier<T> write) {
        try {
            return write.get();
        } catch (ConstraintException e) {
            var table = model.table();
            var named = table.findConstraint(e.constraint()).orElse(null);
            var columns = e.constraint().equals(Violation.PRIMARY)
                    ? List.of(table.key().name())
                    : named instanceof Constraint.Checked check
                            ? table.columns().stream()
                                    .map(Column::name)
                                    .filter(check::mentions)
                                    .toList()
                            : named != null
                                    ? named.columns()
                                    : e.rule() == ConstraintException.Rule.FOREIGN_KEY && db.engine() == Engine.SQLITE
                                            ? db.executor().despiteFailure(() -> dangling(db, table, rows.get()))
                                            : e.fields();
            var name = named != null
                    ? named.name()
                    : table.constraints().stream()
                            .filter(found -> found.columns().equals(columns)
                                    && (e.rule() == ConstraintException.Rule.FOREIGN_KEY
                                            ? found instanceof Constraint.References
                                            : e.rule() == ConstraintException.Rule.UNIQUE
                                                    && found instanceof Constraint.Indexed index
                                                    && index.unique()))
                            .map(Constraint::name)
                            .findFirst()
                            .orElse(e.constraint());
            throw new ConstraintException(
                    e.rule(),
                    name,
                    columns.stream()
                            .flatMap(column -> model.infos().stream()
                                    .filter(field -> field.column().name().equals(column)))
                            .map(FieldInfo::name)
                            .toList(),
                    model.checkMessage(name));
        }
    }

    /** SQLite does not say which foreign key failed, so this looks for the row that is missing. */
    private static <M> List<String> dangling(Database db, Table table, List<Map<FieldInfo<M, ?>, Node.Param>> rows) {
        for (var key : table.constraints(Constraint.References.class)) {
            var lookUp = "SELECT 1 FROM " + db.dialect().quote(key.table()) + " WHERE "
                    + db.dialect().quote(key.key()) + " = ?";
            if (rows.stream()
                    .flatMap(row -> row.entrySet().stream())
                    .filter(entry -> entry.getKey().column().name().equals(key.column())
                            && entry.getValue().value() != null)
                    .map(Map.Entry::getValue)
                    .distinct()
                    .anyMatch(value -> db.executor()
                            .query(new Sql(lookUp, List.of(value)), _ -> true)
                            .isEmpty())) {
                return key.columns();
            }
        }
        return List.of();
    }
}
