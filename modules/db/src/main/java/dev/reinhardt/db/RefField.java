package dev.reinhardt.db;

import dev.reinhardt.db.internal.sql.SqlExpression;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A foreign key. As an expression it is the key; given to {@link QuerySet#with}, it loads the row.
 *
 * @param <R> the model that it refers to
 * @param <K> the type of that model's key
 */
public final class RefField<M, R, K> extends Expr<M, K> implements Field<M, K>, Relation<M, R>, ToOne<M, R>, Load<M> {
    final FieldInfo<M, K> info;
    private final Supplier<ModelType<R>> target;

    RefField(FieldInfo<M, K> info, Supplier<ModelType<R>> target) {
        super(info::node, () -> info.typing().converter());
        this.info = info;
        this.target = target;
    }

    @Override
    public ModelType<R> target() {
        return target.get();
    }

    @Override
    @SuppressWarnings("unchecked") // It holds the values of that field.
    public Field<R, K> targetKey() {
        return (Field<R, K>) target().field(info.referenced().name()).orElseGet(target()::key);
    }

    /** A reference to the row that has this value in {@link #targetKey}. */
    public Ref<R> refTo(K value) {
        return new Ref<>(target(), value, null, info);
    }

    /** The reference that a row holds, with its row if that was loaded. */
    @SuppressWarnings("unchecked") // The component is a reference to the target.
    public @Nullable Ref<R> refIn(M row) {
        return (Ref<R>) info.component(row);
    }

    public Condition<M> eq(Referable<R> row) {
        var value = row.ref().valueOf(info.referenced());
        return value == null ? matches(row.ref().condition()) : eq(type().cast(value));
    }

    public Assignment<M> set(Referable<R> row) {
        return set(keyOf(row));
    }

    /** Loads the row, and these relations of it. */
    @SafeVarargs
    public final Load<M> with(Load<R>... nested) {
        return new Loads.One<>(this, List.of(nested));
    }

    public Load<M> with(List<Load<R>> nested) {
        return new Loads.One<>(this, nested);
    }

    /** The relation from the other side, for a model that was compiled without knowing of this one. */
    public ToMany<R, M> reverse() {
        return new ToMany<>(() -> ManyPath.reverse(this));
    }

    @Override
    public Expr<M, K> expr() {
        return this;
    }

    @Override
    public String toString() {
        return info.toString();
    }

    SqlExpression.Join join() {
        return new SqlExpression.Join(
                model().tableName(),
                columns(),
                target().tableName(),
                info.referenced().columns(),
                column().isNullable());
    }

    K keyOf(Referable<R> row) {
        return type().cast(row.ref().keyFor(info));
    }
}
