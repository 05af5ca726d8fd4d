package dev.reinhardt.db;

/** A field whose values can be compared for equality. */
public sealed class ValueField<M, T> extends Expr<M, T> implements Field<M, T>
        permits EmbeddedField, OneOfField, ListField {
    final FieldInfo<M, T> info;

    ValueField(FieldInfo<M, T> info) {
        super(info::node, () -> info.typing().converter());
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
