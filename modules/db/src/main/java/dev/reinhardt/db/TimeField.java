package dev.reinhardt.db;

/** A field with a date. */
public final class TimeField<M, T> extends TimeExpr<M, T> implements Field<M, T> {
    final FieldInfo<M, T> info;

    TimeField(FieldInfo<M, T> info) {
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
