package dev.reinhardt.core.internal;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills {@code {name}} in a message. A value is never read as a placeholder itself. */
public final class Placeholders {
    private static final Pattern NAME = Pattern.compile("\\{(\\w+)}");

    private Placeholders() {}

    public static String fill(String message, Map<String, ?> values) {
        return NAME.matcher(message).replaceAll(match -> {
            var value = values.get(match.group(1));
            return Matcher.quoteReplacement(value == null ? match.group() : value.toString());
        });
    }
}
