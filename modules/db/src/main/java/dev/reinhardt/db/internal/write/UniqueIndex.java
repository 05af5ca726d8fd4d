package dev.reinhardt.db.internal.write;

import dev.reinhardt.core.errors.FieldError;
import dev.reinhardt.db.ConstraintException;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.FieldInfo;
import dev.reinhardt.db.ModelType;
import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Tuples;
import dev.reinhardt.db.internal.sql.Values;
import dev.reinhardt.db.schema.Constraint;
import dev.reinhardt.db.schema.SqlType;
import dev.reinhardt.validation.Validators;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Fields in which no two rows may agree, with the error for a row that would. */
record UniqueIndex<M>(List<Field<M, ?>> fields, boolean ignoresCase, FieldError error) {
    /** With its key, unless that is generated. */
    static <M> List<UniqueIndex<M>> of(ModelType<M> model) {
        var indexes = new ArrayList<UniqueIndex<M>>();
        if (!model.key().column().isGenerated()) {
            var parts = model.key().parts();
            indexes.add(new UniqueIndex<>(
                    parts, false, taken(model.key().columns().size() > 1 ? ConstraintException.COMBINATION : "")));
        }
        for (var index : model.table().constraints(Constraint.Indexed.class)) {
            if (index.makesUnique(Set.copyOf(index.valueColumns()))) {
                indexes.add(new UniqueIndex<>(
                        Violations.fieldsOf(model, index.columns()),
                        index.shape().ignoresCase(),
                        taken(model.messageOf(index.name()))));
            }
        }
        return indexes;
    }

    private static FieldError taken(String message) {
        return message.isEmpty()
                ? Validators.unique(_ -> true).validate("").getFirst()
                : new FieldError("", "unique", message);
    }

    /** The rows whose field such an index would hold equal to the value. */
    static SqlExpression clashes(FieldInfo<?, ?> field, SqlExpression value, boolean ignoresCase) {
        if (Tuples.isTuple(value) || !ignoresCase || field.column().type().kind() != SqlType.Kind.TEXT) {
            return SqlExpression.test(Op.EQ, field.node(), value);
        }
        return SqlExpression.test(Op.EQ, SqlExpression.fold(field.node()), SqlExpression.fold(value));
    }

    /** One text for all stored values that it holds equal. The database still has the last word. */
    String text(Object stored) {
        return ignoresCase && stored instanceof String text ? text.toLowerCase(Locale.ROOT) : Values.format(stored);
    }
}
