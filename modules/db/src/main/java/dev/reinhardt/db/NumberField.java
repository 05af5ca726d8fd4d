package dev.reinhardt.db;

/** A number field. */
public final class NumberField<M, N extends Number> extends NumberExpr<M, N> implements Field<M, N> {
    final FieldInfo<M, N> info;

    NumberField(FieldInfo<M, N> info) {
        super(info.node(), info.typing().converter());
        this.info = info;
    }

    @Override
    public Expr<M, N> expr() {
        return this;
    }

    @Override
    public String toString() {
        return info.toString();
    }
}
