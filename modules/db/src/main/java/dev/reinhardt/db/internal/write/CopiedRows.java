package dev.reinhardt.db.internal.write;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.Projection;
import dev.reinhardt.db.QueryInternals;
import dev.reinhardt.db.Selecting;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.db.internal.sql.Nesting;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.query.Copied;
import dev.reinhardt.db.query.Selected;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.internal.Constraints;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Inserts the results of a query. That is one statement where the columns' own types are all that there is to check. Otherwise the
 * results are read, and take the way of any other new row.
 */
public final class CopiedRows<M, S> {
    /** Those that are read are held in memory. */
    private static final int MAX_READ = 1_000_000;

    private final Database db;
    private final ModelType<M> model;
    private final List<Copied<M, S>> values;
    private final Projection<S, M> rows;

    public CopiedRows(Database db, ModelType<M> model, Selecting<S> source, List<Copied<M, S>> values) {
        this.db = db;
        this.model = model;
        this.values = values;
        this.rows = source.select(values.stream().map(Copied::value).toList(), this::row);
    }

    public long insert() {
        model.requireWritable();
        var given = values.stream()
                .<Field<M, ?>>flatMap(each -> each.field().parts().stream())
                .toList();
        if (Set.copyOf(given).size() < given.size()) {
            throw new ConfigurationException("insertFrom was given a field twice: " + given + ".");
        }
        var others = model.fields().stream()
                .filter(field -> !given.contains(field)
                        && !model.safeguards().isTenant(field)
                        && !field.column().isGenerated())
                .filter(field ->
                        field.column().computedSql() == null && field.column().defaultSql() == null)
                .toList();
        var fills = others.stream().map(this::fill).toList();
        boolean keyed = given.containsAll(model.key().parts());
        if (needsChecks() || !(keyed || model.key().column().isSerial())) {
            return db.transaction(this::readAndInsert);
        }
        var select = Nesting.around(QueryInternals.select(rows).fullyOrdered());
        var columns = Lists.concat(given, others).stream()
                .flatMap(field -> field.columns().stream())
                .toList();
        var statement = db.executor()
                .writer()
                .insert(model.tableName(), columns, select.withColumns(Lists.concat(select.columns(), fills)));
        return db.atomically(() -> {
            long count =
                    Violations.ofValues(db, model, List::of, () -> db.executor().update(statement));
            if (keyed) {
                new Inserts<>(db, model).catchUpSerial();
            }
            return count;
        });
    }

    private <T> SqlExpression fill(Field<M, T> field) {
        var info = FieldInfo.of(field);
        var type = field.column().type();
        if (model.isAutomatic(field)) {
            return new SqlExpression.Param(type, type.isInteger() ? (Object) 1 : db.now());
        }
        if (field.defaultValue().isEmpty() && !field.column().isNullable()) {
            throw new ConfigurationException(
                    "Nothing gives %s a value. Pass %s.from(...) to insertFrom, or give it a @Default."
                            .formatted(field, model.constant(field.name())));
        }
        return info.assign(field.defaultValue().orElse(null)).value;
    }

    private boolean needsChecks() {
        return model.safeguards().needsOversight()
                || !model.rulesOn(model.infos()).isEmpty()
                || values.stream()
                        .anyMatch(
                                each -> QueryInternals.node(each.value()).type().isEncrypted())
                || values.stream().map(Copied::field).anyMatch(this::needsChecks);
    }

    private boolean needsChecks(Field<M, ?> field) {
        var info = FieldInfo.of(field);
        var type = field.column().type();
        return info.hasNormalizer()
                || info.isTuple()
                || type.kind() == SqlType.Kind.JSON
                || type.isEncrypted()
                || info.member().filter(Constraints::asksMoreThanItsSize).isPresent();
    }

    private long readAndInsert() {
        var read = rows.limit(MAX_READ + 1).list();
        if (read.size() > MAX_READ) {
            throw new ConfigurationException(
                    "An insertFrom whose rows %s must check can have 1,000,000 of them. Insert fewer at a time."
                            .formatted(model.name()));
        }
        return new Inserts<>(db, model).all(read).size();
    }

    /** A computed decimal is rounded, as the statement would. */
    private M row(Selected<S> result) {
        var row = new HashMap<Field<M, ?>, @Nullable Object>();
        for (var copied : values) {
            Object value = result.find(copied.value()).orElse(null);
            if (value == null && !copied.field().column().isNullable()) {
                throw new ConstraintException(
                        ConstraintException.Rule.NOT_NULL,
                        "",
                        List.of(copied.field().name()));
            }
            row.put(
                    copied.field(),
                    value instanceof BigDecimal number
                            ? number.setScale(copied.field().column().type().scale(), RoundingMode.HALF_UP)
                            : value);
        }
        return model.build(null, row);
    }
}
