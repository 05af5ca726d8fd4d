package dev.reinhardt.db;

/** A field whose values have an order. */
public final class OrderedField<M, T> extends OrderedExpr<M, T> implements Field<M, T> {
    final FieldInfo<M, T> info;

    OrderedField(FieldInfo<M, T> info) {
        super(info.node(), info.typing().converter());
        this.info = info;
    }

    @Override
    public Expr<M, T> expr() {
        return this;
    }

    @Override
    public String toString() {
        return info.toString();
    }
}
