package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.settings.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An expression that a programmer wrote in SQL, with holes such as {@code {0}}.
 *
 * @param fallback for the engines that have no text of their own
 */
public record SqlTemplate(@Nullable String fallback, Map<Engine, String> texts) {
    private static final Pattern HOLE = Pattern.compile("\\{(\\d{1,3})}");

    /** The texts and, between them, the numbers of the holes. */
    public List<Object> parts(Engine engine, int holes) {
        var sql = texts.getOrDefault(engine, fallback);
        if (sql == null) {
            throw new ConfigurationException("The SQL fragment %s has no text for %s. Add .on(Engine.%2$s, \"...\")."
                    .formatted(texts.values().iterator().next(), engine));
        }
        // A quote that is still open swallows the mark at the end.
        var code = SqlText.code(sql + " .", engine);
        require(
                code.endsWith(".") && code.indexOf(SqlText.COMMENT) < 0 && !code.contains(";"),
                sql,
                "has a comment, a semicolon or an open quote. It must be one expression");
        require(
                !(engine == Engine.POSTGRESQL ? code.replace("??", "") : code).contains("?"),
                sql,
                "has a ?. Write {0} for its first value, and ?? for PostgreSQL's operator");
        require(isBalanced(code), sql, "has brackets that do not match");
        var parts = new ArrayList<Object>();
        int from = 0;
        for (var hole = HOLE.matcher(code); hole.find(); from = hole.end()) {
            int number = Integer.parseInt(hole.group(1));
            require(
                    number < holes,
                    sql,
                    "has the hole {%d}, but only %d values. They are counted from 0".formatted(number, holes));
            parts.addAll(List.of(sql.substring(from, hole.start()), number));
        }
        parts.add(sql.substring(from));
        return parts;
    }

    private static boolean isBalanced(String code) {
        int depth = 0;
        for (int i = 0; i < code.length() && depth >= 0; i++) {
            depth += code.charAt(i) == '(' ? 1 : code.charAt(i) == ')' ? -1 : 0;
        }
        return depth == 0;
    }

    private static void require(boolean sound, String sql, String fault) {
        if (!sound) {
            throw new ConfigurationException("The SQL fragment \"%s\" %s.".formatted(sql, fault));
        }
    }
}
