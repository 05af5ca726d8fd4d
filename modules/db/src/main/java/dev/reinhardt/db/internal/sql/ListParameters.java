package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.settings.Engine;
import java.util.Arrays;
import java.util.Collection;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives a collection in raw SQL a {@code ?} for each of its items. */
public final class ListParameters {
    private static final Pattern IN = Pattern.compile("(?i)(\\bNOT\\s+)?\\bIN\\s*\\(\\s*\\?\\s*\\)");

    private ListParameters() {}

    public static String expand(String sql, @Nullable Object[] values, Engine engine) {
        if (Arrays.stream(values).noneMatch(Collection.class::isInstance)) {
            return sql;
        }
        // Two of them are PostgreSQL's operator.
        var code = SqlText.code(sql, engine).replace("??", "  ");
        var expanded = new StringBuilder();
        int from = 0;
        int mark = -1;
        for (var value : values) {
            mark = code.indexOf('?', mark + 1);
            if (mark < 0) {
                throw new ConfigurationException(
                        "The statement has fewer ? than the %d values that it was given.".formatted(values.length));
            }
            if (value instanceof Collection<?> items && !items.isEmpty()) {
                expanded.append(sql, from, mark).repeat("?, ", items.size() - 1);
                from = mark;
            } else if (value instanceof Collection<?>) {
                var in = around(code, mark);
                expanded.append(sql, from, in.start()).append(inNothing(in.group(1) != null, engine));
                from = in.end();
            }
        }
        return expanded.append(sql, from, sql.length()).toString();
    }

    private static MatchResult around(String code, int mark) {
        return IN.matcher(code)
                .results()
                .filter(in -> in.start() < mark && mark < in.end())
                .findFirst()
                .orElseThrow(
                        () -> new ConfigurationException("An empty list can only fill an IN (?) or a NOT IN (?)."));
    }

    /** Standard SQL has no empty list, and IN (NULL) would make NOT IN match no row. */
    private static String inNothing(boolean negated, Engine engine) {
        return switch (engine) {
            case POSTGRESQL, COCKROACHDB -> negated ? "<> ALL('{}')" : "= ANY('{}')";
            case MYSQL, SQLITE -> (negated ? "NOT IN" : "IN") + " (SELECT NULL FROM (SELECT 1) no_rows WHERE 1 = 0)";
        };
    }
}
