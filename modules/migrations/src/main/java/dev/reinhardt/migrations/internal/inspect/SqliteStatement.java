package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.core.internal.Identifiers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The statement that made a table on SQLite, which keeps checks, computations and the names of foreign keys nowhere else. */
final class SqliteStatement {
    private static final Pattern QUOTED =
            Pattern.compile("(?s)'[^']*+'|\"[^\"]*+\"|`[^`]*+`|\\[[^]]*+]|(--[^\\n]*+|/\\*.*?(?:\\*/|$))");
    private static final String NAME = "(\"[ \"]*\"|[^\\s(),\"]+)";
    private static final Pattern CHECK = Pattern.compile("(?i)(?:\\bCONSTRAINT\\s+" + NAME + "\\s*)?\\bCHECK\\s*\\(");
    private static final Pattern FOREIGN_KEY =
            Pattern.compile("(?i)\\bCONSTRAINT\\s+" + NAME + "\\s*FOREIGN\\s+KEY\\s*\\(\\s*" + NAME);
    private static final Pattern FIRST = Pattern.compile("\\s*" + NAME);
    private static final Pattern COMPUTED = Pattern.compile("(?i)\\bAS\\s*\\(");
    /** One that a closing bracket follows is inside a check. */
    private static final Pattern COLLATE = Pattern.compile("(?i)\\bCOLLATE\\s+" + NAME + "(?![^(]*\\))");

    private static final Pattern WHERE = Pattern.compile("(?i)\\)\\s*WHERE\\b");

    /** Without its comments. */
    private final String text;

    /** As long as the text. All that is quoted is blank, and in double quotes. */
    private final String masked;

    SqliteStatement(String sql) {
        text = QUOTED.matcher(sql)
                .replaceAll(part -> part.group(1) == null ? Matcher.quoteReplacement(part.group()) : " ");
        masked = QUOTED.matcher(text)
                .replaceAll(part -> '"' + " ".repeat(part.group().length() - 2) + '"');
    }

    List<Catalog.Clause> checks(String table) {
        var checks = new ArrayList<Catalog.Clause>();
        for (var match = CHECK.matcher(masked); match.find(); ) {
            checks.add(new Catalog.Clause(
                    match.group(1) == null
                            ? Identifiers.join(List.of(table, "check" + (checks.size() + 1)))
                            : name(match, 1),
                    text.substring(match.end(), end(match.end(), false))));
        }
        return checks;
    }

    /** The name of the foreign key that starts with a column, if it was given one. */
    Optional<String> foreignKey(String column) {
        return FOREIGN_KEY
                .matcher(masked)
                .results()
                .filter(match -> name(match, 2).equalsIgnoreCase(column))
                .map(match -> name(match, 1))
                .findFirst();
    }

    /** The SQL of a generated column. */
    Optional<String> computation(String column) {
        return inColumn(column, COMPUTED).map(match -> text.substring(match.end(), end(match.end(), false)));
    }

    /** The one that a column is declared with. */
    Optional<String> collation(String column) {
        return inColumn(column, COLLATE).map(match -> name(match, 1));
    }

    private Optional<MatchResult> inColumn(String column, Pattern wanted) {
        for (int start = masked.indexOf('(') + 1, end; start < masked.length(); start = end + 1) {
            end = end(start, true);
            var first = FIRST.matcher(masked).region(start, end);
            var match = wanted.matcher(masked).region(start, end);
            if (first.lookingAt() && name(first, 1).equalsIgnoreCase(column) && match.find()) {
                return Optional.of(match.toMatchResult());
            }
        }
        return Optional.empty();
    }

    /** For the statement of an index: the condition of a partial one, or nothing. */
    String condition() {
        var where = WHERE.matcher(masked);
        return where.find() ? text.substring(where.end()).strip() : "";
    }

    /** Where the bracket closes that is open at a position, or with {@code atComma}, where the item of a list ends. */
    private int end(int start, boolean atComma) {
        int at = start;
        for (int depth = 0; at < masked.length(); at++) {
            char c = masked.charAt(at);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth < 0 || (atComma && depth == 0 && c == ',')) {
                break;
            }
        }
        return at;
    }

    private String name(MatchResult match, int group) {
        var name = text.substring(match.start(group), match.end(group));
        var quote = name.substring(0, 1);
        return match.group(group).startsWith("\"")
                ? name.substring(1, name.length() - 1).replace(quote + quote, quote)
                : name;
    }
}
