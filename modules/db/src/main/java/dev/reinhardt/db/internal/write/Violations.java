package dev.reinhardt.db.internal.write;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.dialect.Violation;
import dev.reinhardt.db.internal.sql.Marks;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.db.schema.Table;
import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Words a broken constraint by the fields of the model that was written. */
public final class Violations {
    private Violations() {}

    static <M, T> T naming(Database db, ModelType<M> model, List<RowDraft<M>> rows, Supplier<T> write) {
        return ofValues(
                db,
                model,
                () -> rows.stream()
                        .<Map<FieldInfo<M, ?>, SqlExpression.Param>>map(RowDraft::stored)
                        .toList(),
                write);
    }

    public static <M, T> T ofValues(
            Database db,
            ModelType<M> model,
            Supplier<List<Map<FieldInfo<M, ?>, SqlExpression.Param>>> rows,
            Supplier<T> write) {
        try {
            return write.get();
        } catch (ConstraintException e) {
            var named = model.table().findConstraint(e.constraint()).orElse(null);
            var columns = columnsAtFault(db, model.table(), e, named, rows);
            var name = named == null ? nameOf(model.table(), e, columns) : named.name();
            var fields = fieldsOf(model, columns).stream().map(Field::name).toList();
            boolean combination = named == null
                    && e.rule() == ConstraintException.Rule.UNIQUE
                    && columns.stream()
                                    .filter(column -> !column.equals(Marks.LIVE.name()))
                                    .count()
                            > 1
                    && model.messageOf(name).isEmpty();
            throw new ConstraintException(
                    e.rule(), name, fields, combination ? ConstraintException.COMBINATION : model.messageOf(name));
        } catch (DatabaseException e) {
            throw Refusals.said(db, model, e)
                    .<RuntimeException>map(said -> Refusals.ofField(said, rows.get()))
                    .orElse(e);
        }
    }

    /** In the order of the columns. */
    static <M> List<Field<M, ?>> fieldsOf(ModelType<M> model, List<String> columns) {
        return columns.stream()
                .<Field<M, ?>>flatMap(name -> model.fields().stream()
                        .filter(field -> field.columns().stream()
                                .anyMatch(column -> column.name().equals(name))))
                .distinct()
                .toList();
    }

    private static <M> List<String> columnsAtFault(
            Database db,
            Table table,
            ConstraintException failure,
            @Nullable Constraint named,
            Supplier<List<Map<FieldInfo<M, ?>, SqlExpression.Param>>> rows) {
        if (failure.constraint().equals(Violation.PRIMARY)) {
            return table.keys().stream().map(Column::name).toList();
        }
        if (named != null) {
            return Lists.concat(
                    named.columns(),
                    table.columns().stream()
                            .map(Column::name)
                            .filter(name -> isInExpression(named, name))
                            .toList());
        }
        if (failure.rule() == ConstraintException.Rule.CHECK && failure.fields().isEmpty()) {
            return Refusals.ofDomain(table, failure.constraint());
        }
        return failure.rule() == ConstraintException.Rule.FOREIGN_KEY && db.engine() == Engine.SQLITE
                ? db.executor().despiteFailure(() -> dangling(db, table, rows.get()))
                : failure.fields();
    }

    /** For a database that names only the columns. */
    private static String nameOf(Table table, ConstraintException failure, List<String> columns) {
        return table.constraints().stream()
                .filter(found -> found.columns().equals(columns) && enforces(found, failure.rule()))
                .map(Constraint::name)
                .findFirst()
                .orElse(failure.constraint());
    }

    private static boolean enforces(Constraint constraint, ConstraintException.Rule rule) {
        return rule == ConstraintException.Rule.FOREIGN_KEY
                ? constraint instanceof Constraint.References
                : rule == ConstraintException.Rule.UNIQUE
                        && constraint instanceof Constraint.Indexed index
                        && index.unique();
    }

    /** SQLite does not say which foreign key failed, so this looks for the row that is missing. */
    private static <M> List<String> dangling(
            Database db, Table table, List<Map<FieldInfo<M, ?>, SqlExpression.Param>> rows) {
        for (var key : table.constraints(Constraint.References.class)) {
            var lookUp = key.keys().stream()
                    .map(column -> db.dialect().quote(column) + " = ?")
                    .collect(joining(" AND ", "SELECT 1 FROM " + db.dialect().quoteTable(key.table()) + " WHERE ", ""));
            if (rows.stream()
                    .flatMap(row -> row.entrySet().stream())
                    .filter(entry -> entry.getKey().columns().getFirst().name().equals(key.column()))
                    .map(entry -> asStored(db, entry.getKey().columns(), Tuples.cells(entry.getValue())))
                    .filter(cells -> cells.size() == key.keys().size()
                            && cells.getFirst().value() != null)
                    .distinct()
                    .anyMatch(cells -> db.executor()
                            .query(new Sql(lookUp, cells), _ -> true)
                            .isEmpty())) {
                return key.columns();
            }
        }
        return List.of();
    }

    private static List<SqlExpression.Param> asStored(
            Database db, List<Column> columns, List<SqlExpression.Param> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> new SqlExpression.Param(
                        SqlType.TEXT,
                        db.dialect().outgoing(columns.get(i), cells.get(i).value())))
                .toList();
    }

    private static boolean isInExpression(Constraint constraint, String column) {
        return (constraint instanceof Constraint.Indexed index ? index.where("") : constraint).mentions(column);
    }
}
