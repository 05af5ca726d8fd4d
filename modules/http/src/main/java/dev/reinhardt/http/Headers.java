package dev.reinhardt.http;

import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.core.internal.Masking;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.http.internal.HeaderValue;
import dev.reinhardt.http.internal.HttpDates;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;

/** Header fields in order, looked up in any case. Immutable. */
public final class Headers {
    private static final Headers EMPTY = new Headers(new String[0]);
    private static final String TOKEN_MARKS = "!#$%&'*+-.^_`|~";

    /** Names and values in turn. A message has few fields, so a scan beats a hash. */
    private final String[] fields;

    Headers(String[] fields) {
        this.fields = fields;
    }

    public static Headers empty() {
        return EMPTY;
    }

    /** The first value. */
    public Optional<String> get(String name) {
        for (int i = 0; i < fields.length; i += 2) {
            if (fields[i].equalsIgnoreCase(name)) {
                return Optional.of(fields[i + 1]);
            }
        }
        return Optional.empty();
    }

    public boolean has(String name) {
        return get(name).isPresent();
    }

    /** The value of each field with this name. */
    public List<String> all(String name) {
        var values = new ArrayList<String>(1);
        forEach((key, value) -> {
            if (key.equalsIgnoreCase(name)) {
                values.add(value);
            }
        });
        return values;
    }

    /** The time in a header such as {@code Expires}; nothing if it is absent, or no HTTP date. */
    public Optional<Instant> date(String name) {
        return get(name).flatMap(HttpDates::parse);
    }

    /** The items of a header such as {@code Cache-Control}, by name in small letters. One with no {@code =} has an empty value, and the first of a name counts. */
    public Map<String, String> directives(String name) {
        var directives = new HashMap<String, String>();
        for (var item : items(name)) {
            var pair = item.split("=", 2);
            directives.putIfAbsent(
                    pair[0].strip().toLowerCase(Locale.ROOT),
                    pair.length == 1 ? "" : HeaderValue.unquote(pair[1].strip()));
        }
        return Map.copyOf(directives);
    }

    /** The items of a header that is a list, whether they came in one field or several. */
    public List<String> items(String name) {
        return all(name).stream()
                .flatMap(value -> HeaderValue.split(value, ',').stream())
                .toList();
    }

    public void forEach(BiConsumer<String, String> action) {
        for (int i = 0; i < fields.length; i += 2) {
            action.accept(fields[i], fields[i + 1]);
        }
    }

    /**
     * These headers and one more field.
     *
     * @throws IllegalArgumentException if the name or value could break out of its line
     */
    public Headers plus(String name, String value) {
        if (!isToken(name)) {
            throw new IllegalArgumentException("\"%s\" cannot name a header.".formatted(Texts.excerpt(name)));
        }
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c == 0x7F || c > 0xFF) {
                throw new IllegalArgumentException(
                        "The header %s holds a character that HTTP cannot carry. Encode the value with Escape.url."
                                .formatted(name));
            }
        }
        var more = Arrays.copyOf(fields, fields.length + 2);
        more[fields.length] = name;
        more[fields.length + 1] = value;
        return new Headers(more);
    }

    /** These headers, with one field in place of all that have its name. */
    public Headers with(String name, String value) {
        return without(name).plus(name, value);
    }

    /** These headers, and those of the others whose names they lack. */
    @Internal
    public Headers withDefaults(Headers defaults) {
        var all = Arrays.copyOf(fields, fields.length + defaults.fields.length);
        int size = fields.length;
        for (int i = 0; i < defaults.fields.length; i += 2) {
            if (!has(defaults.fields[i])) {
                all[size++] = defaults.fields[i];
                all[size++] = defaults.fields[i + 1];
            }
        }
        return new Headers(size == all.length ? all : Arrays.copyOf(all, size));
    }

    public Headers without(String name) {
        if (!has(name)) {
            return this;
        }
        var kept = new ArrayList<String>(fields.length);
        forEach((key, value) -> {
            if (!key.equalsIgnoreCase(name)) {
                kept.add(key);
                kept.add(value);
            }
        });
        return new Headers(kept.toArray(String[]::new));
    }

    /** One field on each line, with secret-looking values masked. */
    @Override
    public String toString() {
        var lines = new StringJoiner("\n");
        forEach((name, value) -> lines.add(name + ": " + Masking.mask(name, value)));
        return lines.toString();
    }

    static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > 'z' ? c != '|' && c != '~' : !Character.isLetterOrDigit(c) && TOKEN_MARKS.indexOf(c) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
