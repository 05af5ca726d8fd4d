package dev.reinhardt.db.internal.write;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.core.internal.Locality;
import dev.reinhardt.db.Assignment;
import dev.reinhardt.db.Condition;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.DatabaseException;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.RowRules;
import dev.reinhardt.db.internal.sql.SqlExpression;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.Gatherers;

/**
 * An update of many rows that a rule across fields, or the normalizer of a computed value, must see. Only the database knows the
 * resulting rows, so they are read back in the update's transaction. Any other update is just its statement.
 */
final class CheckedUpdate<M> {
    /** Their keys are held in memory. */
    private static final int MAX_ROWS = 1_000_000;

    private static final int ROWS_IN_A_READ = 1000;

    private final Database db;
    private final ModelType<M> model;
    private final List<RowRules.Rule<M>> rules;
    private final List<FieldInfo<M, ?>> toNormalize;

    CheckedUpdate(Database db, ModelType<M> model, List<Assignment<M>> assignments) {
        this.db = db;
        this.model = model;
        this.rules = model.rulesOn(assignments.stream()
                .<FieldInfo<M, ?>>map(assignment -> assignment.field)
                .toList());
        this.toNormalize = assignments.stream()
                .filter(assignment ->
                        !(assignment.value instanceof SqlExpression.Param) && assignment.field.hasNormalizer())
                .<FieldInfo<M, ?>>map(assignment -> assignment.field)
                .toList();
    }

    long run(SqlExpression where, LongSupplier statement) {
        return rules.isEmpty() && toNormalize.isEmpty()
                ? statement.getAsLong()
                : db.transaction(() -> run(model.key(), where, statement));
    }

    private <K> long run(Field<M, K> key, SqlExpression where, LongSupplier statement) {
        var keys = model.safeguards()
                .everyRow(db)
                .filter(new Condition<>(where))
                .forUpdate()
                .select(key.expr())
                .limit(MAX_ROWS + 1)
                .list();
        if (keys.size() > MAX_ROWS) {
            throw new ConfigurationException(
                    "An update that a @Rule or @Normalize of %s must check can have 1,000,000 rows. Update fewer at a time."
                            .formatted(model.name()));
        }
        long count = statement.getAsLong();
        if (count != keys.size()) {
            throw new ConflictException(
                    "More rows came to match while they were being updated, so nothing was changed. Try again.");
        }
        keys.stream()
                .gather(Gatherers.windowFixed(ROWS_IN_A_READ))
                .forEach(some -> updated(key.expr().in(some)).forEach(this::check));
        return count;
    }

    /** A row that can no longer be made is this update's fault. */
    private List<M> updated(Condition<M> some) {
        try {
            return model.safeguards().everyRow(db).filter(some).list();
        } catch (DatabaseException e) {
            throw e.getCause() instanceof ValidationException refusal ? refusal : e;
        }
    }

    private void check(M stored) {
        var row = new RowDraft<>(model, stored).encode(db, toNormalize).row();
        var broken = Locality.byClock(db::clock, () -> RowRules.broken(rules, row));
        if (!broken.isEmpty()) {
            throw new ValidationException(broken);
        }
        toNormalize.stream()
                .filter(field -> !Objects.deepEquals(field.get(stored), field.get(row)))
                .forEach(field -> rewrite(field, row));
    }

    private <T> void rewrite(FieldInfo<M, T> field, M row) {
        new Writes<>(db, model).overwrite(row, field, field.stored(field.get(row)));
    }
}
