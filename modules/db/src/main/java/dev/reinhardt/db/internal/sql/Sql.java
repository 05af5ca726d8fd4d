package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.BadRequestException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement with its bound values. Its text never holds one.
 *
 * @param isReport whether its best plan depends so much on its values that one made for other values should not be used again
 * @param hasFragment whether a programmer wrote a part of it, which may give another result each time
 * @param effect null unless the ORM wrote it to change a table
 */
public record Sql(
        String text,
        List<SqlExpression.Param> parameters,
        boolean isReport,
        boolean hasFragment,
        @Nullable Effect effect) {
    /** Below what each of the databases allows. A list of values counts as one. */
    public static final int MAX_PARAMETERS = 30_000;

    public Sql(String text, List<SqlExpression.Param> parameters) {
        this(text, parameters, false, false, null);
    }

    /** Throws for a statement with more values than {@link #MAX_PARAMETERS}. */
    public static void requireRoom(int values) {
        if (values > MAX_PARAMETERS) {
            throw new BadRequestException(
                    "A statement can take %d values, and this one has %d. Send them in smaller batches."
                            .formatted(MAX_PARAMETERS, values));
        }
    }

    public static Sql of(String text) {
        return new Sql(text, List.of());
    }

    public Sql wrap(String before, String after) {
        return new Sql(before + text + after, parameters, isReport, hasFragment, effect);
    }

    public Sql asReport() {
        return new Sql(text, parameters, true, hasFragment, effect);
    }

    public Sql causing(Effect caused) {
        return new Sql(text, parameters, isReport, hasFragment, caused);
    }

    @Override
    public String toString() {
        return text;
    }
}
