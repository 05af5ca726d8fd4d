package dev.reinhardt.http.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A header's value with its parameters, as in {@code text/html; charset="utf-8"}. Names are in lower case. */
public record HeaderValue(String value, Map<String, String> parameters) {
    private static final Pattern ESCAPED = Pattern.compile("\\\\([\"\\\\])");

    public static HeaderValue parse(String text) {
        var parts = split(text, ';');
        var parameters = new HashMap<String, String>();
        parts.stream()
                .skip(1)
                .map(part -> part.split("=", 2))
                .forEach(pair -> parameters.putIfAbsent(
                        pair[0].strip().toLowerCase(Locale.ROOT), pair.length == 1 ? "" : unquote(pair[1].strip())));
        return new HeaderValue(parts.isEmpty() ? "" : parts.getFirst().toLowerCase(Locale.ROOT), parameters);
    }

    /** Splits outside quotes, and drops empty items. */
    public static List<String> split(String text, char separator) {
        var items = new ArrayList<String>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quoted && c == '\\') {
                i++;
            } else if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                items.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        items.add(text.substring(start).strip());
        items.removeIf(String::isEmpty);
        return items;
    }

    public static String unquote(String text) {
        return text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")
                ? ESCAPED.matcher(text.substring(1, text.length() - 1)).replaceAll("$1")
                : text;
    }

    public Optional<String> parameter(String name) {
        return Optional.ofNullable(parameters.get(name));
    }
}
