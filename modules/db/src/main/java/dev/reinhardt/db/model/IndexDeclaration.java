package dev.reinhardt.db.model;

import dev.reinhardt.core.internal.Identifiers;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.ModelBuilder;
import dev.reinhardt.db.schema.Column;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.IndexMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Describes an index for {@link ModelBuilder#index(IndexDeclaration)}, as {@link dev.reinhardt.db.Index} does. Generated code calls this; not thread-safe. */
public final class IndexDeclaration<M> {
    private final List<Field<M, ?>> fields;
    private final List<UnaryOperator<Constraint.Indexed>> options = new ArrayList<>();
    private final String name;
    private final boolean unique;
    private String message = "";

    /** An empty name stands for one made from the table and columns. */
    public IndexDeclaration(String name, boolean unique, List<Field<M, ?>> fields) {
        this.name = name;
        this.unique = unique;
        this.fields = List.copyOf(fields);
    }

    public IndexDeclaration<M> where(String condition) {
        return option(index -> index.where(condition));
    }

    public IndexDeclaration<M> descending(List<Field<M, ?>> some) {
        return option(index -> index.descending(columns(some)));
    }

    public IndexDeclaration<M> ignoringCase() {
        return option(Constraint.Indexed::ignoringCase);
    }

    public IndexDeclaration<M> onExpressions(String... sql) {
        return option(index -> index.onExpressions(sql));
    }

    public IndexDeclaration<M> including(List<Field<M, ?>> others) {
        return option(index -> index.including(columns(others)));
    }

    public IndexDeclaration<M> using(IndexMethod method) {
        return option(index -> index.using(method));
    }

    public IndexDeclaration<M> message(String message) {
        this.message = message;
        return this;
    }

    @Internal
    public String message() {
        return message;
    }

    /** The columns of a reference are known only once its target has loaded. */
    @Internal
    public Constraint.Indexed on(String table) {
        var index = new Constraint.Indexed("_", List.of(columns(fields)), unique, "");
        for (var option : options) {
            index = option.apply(index);
        }
        return index.withName(
                name.isEmpty()
                        ? Identifiers.join(List.of(table, String.join("_", index.columns()), suffix(index)))
                        : name);
    }

    /** Two kinds of index on the same columns need two names. */
    private static String suffix(Constraint.Indexed index) {
        var shape = index.shape();
        var kind = switch (shape.method()) {
            case BTREE -> index.unique() ? "key" : "idx";
            case GIN -> "gin";
            case TRIGRAM -> "trgm";
        };
        return (shape.ignoresCase() ? "ci_" : "")
                + (shape.descending().isEmpty() ? "" : "desc_")
                + (shape.included().isEmpty() ? "" : "incl_")
                + kind;
    }

    private IndexDeclaration<M> option(UnaryOperator<Constraint.Indexed> option) {
        options.add(option);
        return this;
    }

    private String[] columns(List<Field<M, ?>> some) {
        return some.stream()
                .flatMap(field -> field.columns().stream())
                .map(Column::name)
                .toArray(String[]::new);
    }
}
