package dev.reinhardt.db;

import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.internal.sql.RowGuard;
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
        return join(model().safeguards().isCleared(info) ? RowGuard.Bin.LIVE : RowGuard.Bin.PARENT);
    }

    SqlExpression.Join join(RowGuard.Bin bin) {
        return new SqlExpression.Join(
                model().tableName(),
                columns(),
                target().tableName(),
                info.referenced().columns(),
                mayLeadNowhere(),
                target().safeguards().guard().in(bin));
    }

    K keyOf(Referable<R> row) {
        return type().cast(row.ref().keyFor(info));
    }

    /** A view has no foreign keys, none leads to it, a row may be hidden, and another program may have left an orphan. */
    private boolean mayLeadNowhere() {
        return column().isNullable()
                || model().isAdopted()
                || model().isReadOnly()
                || target().isReadOnly()
                || target().safeguards().guard().hidesRows();
    }

    /** What it holds to lead to a row; null for a row that has NULL in the unique field. */
    @Internal
    public @Nullable K valueFor(Referable<?> row) {
        var ref = row.ref();
        return type().cast(ref.isLoaded() ? ref.valueOf(info.referenced()) : ref.keyFor(info));
    }

    /** Whether a row refers to the other one. Unlike comparing references, it also works for a reference to a unique field. */
    public boolean leadsTo(M row, Referable<?> other) {
        var held = get(row);
        return held != null && other.ref().model().equals(target()) && held.equals(valueFor(other));
    }
}
