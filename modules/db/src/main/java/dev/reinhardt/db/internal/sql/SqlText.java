package dev.reinhardt.db.internal.sql;

import dev.reinhardt.settings.Engine;
import java.util.List;
import java.util.regex.Pattern;

/** Reads SQL that a programmer wrote, just far enough to tell its code from its quoted texts and comments. */
public final class SqlText {
    /** Stands where a comment starts. */
    public static final char COMMENT = '\0';

    private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[A-Za-z_]\\w*)?\\$");

    private SqlText() {}

    /** The text with a space for each character inside quotes or a comment. A {@code '} or a {@link #COMMENT} marks where each starts. */
    public static String code(String sql, Engine engine) {
        var code = new StringBuilder();
        while (code.length() < sql.length()) {
            int start = code.length();
            int comment = endOfComment(sql, start, engine);
            int end = comment > start ? comment : endOfQuote(sql, start, engine);
            if (end > start) {
                code.append(comment > start ? COMMENT : '\'').repeat(' ', end - start - 1);
            } else {
                code.append(sql.charAt(start));
            }
        }
        return code.toString();
    }

    private static int endOfComment(String sql, int start, Engine engine) {
        if (sql.startsWith("/*", start)) {
            return after(sql, "*/", start + 2);
        }
        boolean dashes = sql.startsWith("--", start)
                && (engine != Engine.MYSQL || start + 2 == sql.length() || sql.charAt(start + 2) <= ' ');
        return dashes || (engine == Engine.MYSQL && sql.charAt(start) == '#') ? after(sql, "\n", start) : start;
    }

    private static int endOfQuote(String sql, int start, Engine engine) {
        char quote = sql.charAt(start);
        boolean postgres = engine != Engine.MYSQL && engine != Engine.SQLITE;
        boolean inWord = start > 0 && Character.isJavaIdentifierPart(sql.charAt(start - 1));
        if (quote == '$' && postgres && !inWord) {
            var tag = DOLLAR_QUOTE.matcher(sql).region(start, sql.length());
            return tag.lookingAt() ? after(sql, tag.group(), tag.end()) : start;
        }
        if (quote != '\'' && quote != '"' && (quote != '`' || postgres)) {
            return start;
        }
        boolean prefixed = inWord
                && Character.toUpperCase(sql.charAt(start - 1)) == 'E'
                && (start == 1 || !Character.isJavaIdentifierPart(sql.charAt(start - 2)));
        boolean escapes = quote == '\'' && (engine == Engine.MYSQL || (postgres && prefixed));
        int at = start + 1;
        while (at < sql.length() && sql.charAt(at) != quote) {
            at += escapes && sql.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(at + 1, sql.length());
    }

    private static int after(String sql, String end, int from) {
        int found = sql.indexOf(end, from);
        return found < 0 ? sql.length() : found + end.length();
    }

    /** Whether the SQL has the column's name as a word outside quoted text. */
    public static boolean mentions(String sql, String column) {
        return List.of(sql.replaceAll("'[^']*'", "").split("[^\\p{L}\\p{N}_]+", -1))
                .contains(column);
    }
}
