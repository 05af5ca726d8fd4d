package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.BadRequestException;
import java.util.List;

/**
 * A statement with its bound values. Its text never holds one.
 *
 * @param isReport whether its best plan depends so much on its values that one made for other values should not be used again
 * @param hasFragment whether a programmer wrote a part of it, which may give another result each time
 */
public record Sql(String text, List<SqlExpression.Param> parameters, boolean isReport, boolean hasFragment) {
    /** Below what each of the databases allows. A list of values counts as one. */
    public static final int MAX_PARAMETERS = 30_000;

    public Sql(String text, List<SqlExpression.Param> parameters) {
        this(text, parameters, false, false);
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
        return new Sql(before + text + after, parameters, isReport, hasFragment);
    }

    public Sql asReport() {
        return new Sql(text, parameters, true, hasFragment);
    }

    @Override
    public String toString() {
        return text;
    }
}
