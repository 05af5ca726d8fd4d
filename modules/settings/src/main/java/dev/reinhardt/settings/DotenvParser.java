package dev.reinhardt.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code .env} text. A dollar sign is never special. In single quotes nothing is; in double quotes a backslash
 * escapes; both can span lines. Without quotes, a {@code #} after a space starts a comment.
 */
final class DotenvParser {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?:export\\h+)?([A-Za-z_][\\w.]*+)\\h*+=\\h*+");
    private static final Pattern BLANK = Pattern.compile("\\h*+(?:#[^\\n]*+)?(?:\\n|\\z)");
    private static final Pattern COMMENT = Pattern.compile("\\h#");

    private final String text;
    private final String file;
    private final List<SettingsError> errors;
    private int at;
    private int line = 1;

    private DotenvParser(String text, String file, List<SettingsError> errors) {
        this.text = text;
        this.file = file;
        this.errors = errors;
    }

    static Map<String, Variable> parse(String text, String file, List<SettingsError> errors) {
        var parser = new DotenvParser(text, file, errors);
        var variables = new LinkedHashMap<String, Variable>();
        while (parser.at < text.length()) {
            if (!parser.skip(BLANK)) {
                parser.assignment().ifPresent(variable -> variables.put(variable.name(), variable));
            }
        }
        return variables;
    }

    private Optional<Variable> assignment() {
        var origin = file + ":" + line;
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        var match = ASSIGNMENT.matcher(text).region(at, text.length());
        if (!match.lookingAt()) {
            return fail(
                    origin,
                    "",
                    "is not an assignment.",
                    "Write NAME=value, start a comment with #, or put a value of several lines in quotes.");
        }
        var name = match.group(1);
        at = match.end();
        char first = at < text.length() ? text.charAt(at) : '\n';
        if (first == '“' || first == '‘') {
            return fail(origin, name, "starts with a typographic quote.", "Use a straight one: \" or '.");
        }
        if (first != '"' && first != '\'') {
            // The character before the value is kept, so that "A= # note" is a comment and "A=#fff" a value.
            var rest = text.substring(at - 1, endOfLine());
            moveTo(endOfLine());
            var value = COMMENT.split(rest, 2)[0];
            return Optional.of(
                    new Variable(name, value.isEmpty() ? "" : value.substring(1).strip(), origin));
        }
        var value = quoted(first);
        if (value == null) {
            return fail(origin, name, "has a quote that is never closed.", "End the value with " + first + ".");
        }
        return skip(BLANK)
                ? Optional.of(new Variable(name, value, origin))
                : fail(origin, name, "goes on after its closing quote.", "Put the whole value in one pair of quotes.");
    }

    private @Nullable String quoted(char quote) {
        var value = new StringBuilder();
        for (int i = at + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == quote) {
                moveTo(i + 1);
                return value.toString();
            }
            int escape =
                    quote == '"' && c == '\\' && i + 1 < text.length() ? "nrt\"\\$".indexOf(text.charAt(i + 1)) : -1;
            if (escape >= 0) {
                i++;
            }
            value.append(escape >= 0 ? "\n\r\t\"\\$".charAt(escape) : c);
        }
        return null;
    }

    private Optional<Variable> fail(String origin, String name, String cause, String fix) {
        errors.add(new SettingsError(origin, name, cause, fix));
        moveTo(endOfLine());
        return Optional.empty();
    }

    private boolean skip(Pattern pattern) {
        var match = pattern.matcher(text).region(at, text.length());
        if (!match.lookingAt()) {
            return false;
        }
        moveTo(match.end());
        return true;
    }

    private int endOfLine() {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private void moveTo(int position) {
        for (; at < position; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }
}
