package dev.reinhardt.db;

/** A text field. */
public final class TextField<M> extends TextExpr<M> implements Field<M, String> {
    final FieldInfo<M, String> info;

    TextField(FieldInfo<M, String> info) {
        super(info.node());
        this.info = info;
    }

    @Override
    public Expr<M, String> expr() {
        return this;
    }

    @Override
    public String toString() {
        return info.toString();
    }
}
