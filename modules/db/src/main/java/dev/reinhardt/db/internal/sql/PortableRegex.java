package dev.reinhardt.db.internal.sql;

import dev.reinhardt.core.errors.ValidationException;
import dev.reinhardt.validation.Validators;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Rewrites a regular expression into the form that means the same to PostgreSQL, PCRE, ICU and Java, and refuses what has none.
 * Not thread-safe.
 */
public final class PortableRegex {
    private static final int MAX_LENGTH = 1000;
    private static final int MAX_NESTING = 20;

    /** PostgreSQL counts no further. */
    private static final int MAX_REPEAT = 255;

    private static final int MAX_FOLDED_RANGE = 2000;
    private static final Pattern REPEAT = Pattern.compile("[*+?]|\\{(\\d{1,3})(?:,(\\d{0,3}))?}");
    private static final Map<Character, String> CLASSES = Map.of('d', "0-9", 'w', "a-zA-Z0-9_", 's', " \t\n\u000b\f\r");

    private final String source;
    private final boolean ignoreCase;
    private final StringBuilder out = new StringBuilder("(?s)");
    private int at;

    private PortableRegex(String source, boolean ignoreCase) {
        this.source = source;
        this.ignoreCase = ignoreCase;
    }

    /** Throws a {@link ValidationException} that says what is wrong, and where. */
    public static String translate(String regex, boolean ignoreCase) {
        Validators.maxLength(MAX_LENGTH).require("pattern", regex);
        var translator = new PortableRegex(regex, ignoreCase);
        translator.alternatives(0);
        if (translator.at < regex.length()) {
            throw translator.refusal("a ) that closes nothing");
        }
        return translator.out.toString();
    }

    private void alternatives(int depth) {
        while (at < source.length() && !source.startsWith(")", at)) {
            if (take("|")) {
                out.append('|');
            } else if (take("^")) {
                out.append('^');
            } else if (take("$")) {
                out.append("(?!.)"); // A $ would also match before a last line break, on some.
            } else {
                atom(depth);
                repeat();
            }
        }
    }

    private void atom(int depth) {
        if (take("(")) {
            group(depth + 1);
        } else if (take("[")) {
            characterClass();
        } else if (take(".")) {
            out.append('.');
        } else if (nextIsShorthand(true)) {
            char name = source.charAt(at + 1);
            at += 2;
            out.append(Character.isUpperCase(name) ? "[^" : "[")
                    .append(CLASSES.get(Character.toLowerCase(name)))
                    .append(']');
        } else if ("*+?{".indexOf(source.charAt(at)) >= 0) {
            throw refusal("a " + source.charAt(at) + " that repeats nothing");
        } else {
            int single = character();
            out.append('[');
            range(single, single);
            out.append(']');
        }
    }

    private void group(int depth) {
        if (depth > MAX_NESTING) {
            throw refusal("groups more than " + MAX_NESTING + " deep");
        }
        if (!take("?:") && source.startsWith("?", at)) {
            throw refusal("a flag, a name or a look-around");
        }
        out.append("(?:");
        alternatives(depth);
        if (!take(")")) {
            throw refusal("a ( that is not closed");
        }
        out.append(')');
    }

    private void repeat() {
        var match = REPEAT.matcher(source).region(at, source.length());
        if (!match.lookingAt()) {
            return;
        }
        int least = match.group(1) == null ? 0 : Integer.parseInt(match.group(1));
        int most = match.group(2) == null || match.group(2).isEmpty() ? least : Integer.parseInt(match.group(2));
        if (most < least || most > MAX_REPEAT) {
            throw refusal("a count above " + MAX_REPEAT + ", or two in the wrong order");
        }
        out.append(match.group());
        at = match.end();
        take("?"); // Whether it is greedy does not change whether it matches.
    }

    private void characterClass() {
        out.append(take("^") ? "[^" : "[");
        do {
            if (at >= source.length() || source.startsWith("[", at) || source.startsWith("&&", at)) {
                throw refusal("a [ that is not closed, or a class inside a class");
            }
            if (nextIsShorthand(false)) {
                out.append(CLASSES.get(source.charAt(at + 1)));
                at += 2;
            } else {
                int first = character();
                range(
                        first,
                        at + 1 < source.length() && source.charAt(at + 1) != ']' && take("-") ? character() : first);
            }
        } while (!take("]"));
        out.append(']');
    }

    private boolean nextIsShorthand(boolean orNegated) {
        return source.startsWith("\\", at)
                && at + 1 < source.length()
                && (orNegated ? "dwsDWS" : "dws").indexOf(source.charAt(at + 1)) >= 0;
    }

    private int character() {
        boolean escaped = take("\\");
        if (at >= source.length()) {
            throw refusal("a backslash at its end");
        }
        int found = source.codePointAt(at);
        int control = escaped ? "tnrf".indexOf(found) : -1;
        if (found == 0 || (escaped && control < 0 && Character.isLetterOrDigit(found))) {
            throw refusal(found == 0 ? "a NUL" : "\\" + Character.toString(found));
        }
        at += Character.charCount(found);
        return control < 0 ? found : "\t\n\r\f".charAt(control);
    }

    /** Each database has its own idea of case, so both forms are spelled out. */
    private void range(int first, int last) {
        if (last < first || (ignoreCase && last - first > MAX_FOLDED_RANGE)) {
            throw refusal("a range that runs backward, or is too wide to ignore case in");
        }
        literal(first);
        if (last > first) {
            out.append('-');
            literal(last);
        }
        IntStream.rangeClosed(first, ignoreCase ? last : -1)
                .flatMap(each -> IntStream.of(Character.toLowerCase(each), Character.toUpperCase(each)))
                .filter(other -> other < first || other > last)
                .distinct()
                .forEach(this::literal);
    }

    private void literal(int character) {
        boolean punctuation = character > ' ' && character < 127 && !Character.isLetterOrDigit(character);
        out.append(punctuation ? "\\" : "").appendCodePoint(character);
    }

    private boolean take(String text) {
        boolean there = source.startsWith(text, at);
        at += there ? text.length() : 0;
        return there;
    }

    private ValidationException refusal(String what) {
        return new ValidationException(
                "pattern",
                "invalid",
                "The pattern has %s, at character %d. Use characters, classes, groups, alternatives, repeats, ^ and $, which every database reads alike."
                        .formatted(what, Math.min(at + 1, source.length())));
    }
}
