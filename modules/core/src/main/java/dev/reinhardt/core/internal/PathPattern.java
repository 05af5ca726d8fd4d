package dev.reinhardt.core.internal;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A route's path, parsed. The router and the processor both read patterns through this. */
public record PathPattern(String text, List<Segment> segments) {
    /** The converter that takes the rest of the path, slashes included. */
    public static final String CATCH_ALL = "path";
    /** The converter of a parameter that names none: any one segment. */
    public static final String ANY = "str";

    private static final Pattern PARAMETER = Pattern.compile("\\{([A-Za-z_]\\w*)(?::([a-z]\\w*))?}");

    /** The converters that every router has, the narrowest first: it is tried first. */
    public static final List<String> BUILT_IN = List.of("int", "uuid", "slug", ANY, CATCH_ALL);

    /** What stands between two slashes: literal text, or, if it has a converter, the name of a parameter. */
    public record Segment(String text, @Nullable String converter) {
        public boolean isCatchAll() {
            return CATCH_ALL.equals(converter);
        }
    }

    /** Throws a {@link ConfigurationException} that says what is wrong with the pattern. */
    public static PathPattern parse(String text) {
        if (!text.startsWith("/")) {
            throw invalid(text, "Start it with a slash.");
        }
        var segments = new ArrayList<Segment>();
        var names = new HashSet<String>();
        for (var part : text.substring(1).split("/", -1)) {
            if (!segments.isEmpty() && segments.getLast().isCatchAll()) {
                throw invalid(text, "A {name:path} parameter takes the rest of the path, so it must come last.");
            }
            if (!segments.isEmpty() && segments.getLast().text.isEmpty()) {
                throw invalid(text, "Remove the double slash.");
            }
            var match = PARAMETER.matcher(part);
            if (match.matches()) {
                if (!names.add(match.group(1))) {
                    throw invalid(text, "It has two parameters named \"" + match.group(1) + "\". Rename one.");
                }
                segments.add(new Segment(match.group(1), match.group(2) == null ? ANY : match.group(2)));
            } else if (part.chars().anyMatch(c -> "{}?#".indexOf(c) >= 0) || part.equals(".") || part.equals("..")) {
                throw invalid(text, "Each segment is either plain text or one parameter, like {id} or {id:int}.");
            } else {
                segments.add(new Segment(part, null));
            }
        }
        return new PathPattern(text, List.copyOf(segments));
    }

    /** The path under a prefix. The prefix alone is written as the empty path. */
    public static String join(String prefix, String path) {
        if (!path.isEmpty() && !path.startsWith("/")) {
            throw invalid(path, "Start it with a slash.");
        }
        return prefix.endsWith("/") && !path.isEmpty() ? prefix + path.substring(1) : prefix + path;
    }

    public List<Segment> parameters() {
        return segments.stream().filter(segment -> segment.converter != null).toList();
    }

    /** Equal for two patterns that match the same paths, whatever they call their parameters. */
    public String shape() {
        return segments.stream()
                .map(segment -> segment.converter == null ? segment.text : "{" + segment.converter + "}")
                .collect(joining("/", "/", ""));
    }

    private static ConfigurationException invalid(String text, String fix) {
        return new ConfigurationException("The route \"%s\" is not valid. %s".formatted(text, fix));
    }
}
