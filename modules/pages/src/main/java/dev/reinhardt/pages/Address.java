package dev.reinhardt.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.SafeUrls;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The path of a view, with the type of the value in it. Keep each in a constant, for routes and links alike. Immutable. */
public final class Address<T> {
    /** An address with its value: where a link goes. */
    public static final class Place {
        private final String path;

        private Place(String path) {
            this.path = path;
        }

        public String path() {
            return path;
        }
    }

    private final String pattern;
    private final Function<List<String>, T> parse;
    private final Function<T, List<String>> format;

    private Address(String pattern, Function<List<String>, T> parse, Function<T, List<String>> format) {
        if (!SafeUrls.isLocal(pattern)) {
            throw new IllegalArgumentException("\"" + pattern + "\" is no address. Write one like /questions/{id}/.");
        }
        this.pattern = pattern;
        this.parse = parse;
        this.format = format;
    }

    /** One with no value. */
    public static Address<Nothing> of(String path) {
        return of(path, _ -> new Nothing(), _ -> List.of());
    }

    /** Such as <code>/questions/{id:int}/</code>. */
    public static Address<Long> ofLong(String pattern) {
        return of(pattern, texts -> Long.valueOf(texts.get(0)), value -> List.of(value.toString()));
    }

    public static Address<String> ofText(String pattern) {
        return of(pattern, texts -> texts.get(0), List::of);
    }

    /** With any number of segments in braces. If {@code parse} throws an {@link IllegalArgumentException}, the path is not this address's. */
    public static <T> Address<T> of(String pattern, Function<List<String>, T> parse, Function<T, List<String>> format) {
        return new Address<>(pattern, parse, format);
    }

    public String pattern() {
        return pattern;
    }

    public Place with(T value) {
        return fill(format.apply(value));
    }

    /** For an address with no value. */
    public Place place() {
        return fill(List.of());
    }

    private Place fill(List<String> values) {
        var path = new StringBuilder();
        var rest = values.iterator();
        for (var segment : segments(pattern)) {
            if (segment.startsWith("{") && !rest.hasNext()) {
                throw new IllegalArgumentException(pattern + " needs a value for " + segment + ". Call with(value).");
            }
            path.append('/').append(Escape.url(segment.startsWith("{") ? rest.next() : segment));
        }
        return new Place(path.toString());
    }

    Optional<T> match(String path) {
        var wanted = segments(pattern);
        var found = segments(path);
        var values = new ArrayList<String>();
        try {
            boolean fits = wanted.size() == found.size();
            for (int i = 0; fits && i < wanted.size(); i++) {
                var text = URLDecoder.decode(found.get(i).replace("+", "%2B"), UTF_8);
                fits = wanted.get(i).startsWith("{")
                        ? !text.isEmpty() && values.add(text)
                        : wanted.get(i).equals(text);
            }
            return fits ? Optional.of(parse.apply(values)) : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static List<String> segments(String path) {
        var segments = new ArrayList<String>();
        for (int start = 1; start <= path.length(); ) {
            int end = (path + "/").indexOf('/', start);
            segments.add(path.substring(start, end));
            start = end + 1;
        }
        return segments;
    }
}
