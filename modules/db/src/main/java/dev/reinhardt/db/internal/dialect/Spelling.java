package dev.reinhardt.db.internal.dialect;

import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.internal.sql.Unfit;
import dev.reinhardt.db.schema.SqlType;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a column's stored values differ from ours. In each template, {@code {0}} is the value that it converts.
 *
 * @param reading gives our form of the column, for filters, orders and computations
 * @param selecting the same, for a result: it may leave a value as it is that has no form of ours
 * @param writing gives the stored form of a computed value; empty if there is none
 * @param bound gives the stored form of a value from Java; null if {@code writing} must
 * @param isOneToOne whether each value has one stored form, so that equality can use the column's index
 */
record Spelling(
        String reading,
        String selecting,
        String writing,
        @Nullable UnaryOperator<Object> bound,
        boolean isOneToOne) {
    static Spelling of(String reading, String writing, UnaryOperator<Object> bound) {
        return new Spelling(reading, reading, writing, bound, false);
    }

    Spelling oneToOne(boolean is) {
        return new Spelling(reading, selecting, writing, bound, is);
    }

    Spelling selecting(String template) {
        return new Spelling(reading, template, writing, bound, isOneToOne);
    }

    /** The value in its stored form. It has the type of a text, so that nothing converts it again. */
    SqlExpression.Param spell(SqlExpression.Param param) {
        var value = param.value();
        return value == null || value instanceof Unfit || bound == null
                ? param
                : new SqlExpression.Param(SqlType.TEXT, bound.apply(value));
    }

    /** The template may hold a type's name, and so any other brace. */
    static void expand(SqlBuffer out, String template, Runnable value) {
        var parts = template.split("\\{0}", -1);
        out.append(parts[0]);
        for (int i = 1; i < parts.length; i++) {
            value.run();
            out.append(parts[i]);
        }
    }
}
