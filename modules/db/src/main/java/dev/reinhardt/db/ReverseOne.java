package dev.reinhardt.db;

import dev.reinhardt.db.internal.sql.SqlExpression;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A one-to-one relation, from the side that has no column. */
public final class ReverseOne<M, R> implements ToOne<M, R> {
    private final Supplier<RefField<R, M, ?>> field;

    ReverseOne(Supplier<RefField<R, M, ?>> field) {
        this.field = field;
    }

    /** Reads the row that refers to this one. */
    public Optional<R> of(Database db, Referable<M> row) {
        return field.get().model().objects(db).filter(field.get().eq(row)).find();
    }

    public Condition<M> exists() {
        return matches(Condition.all(List.of()));
    }

    SqlExpression.Join join() {
        var back = field.get();
        return new SqlExpression.Join(
                back.target().tableName(),
                back.targetKey().columns(),
                back.model().tableName(),
                back.columns(),
                true,
                back.model().safeguards().guard());
    }
}
