package dev.reinhardt.core.internal;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns names from one convention into another, and finds the name that a typo meant. */
public final class Names {
    private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");
    private static final int MAX_COMPARED = 100;

    private Names() {}

    /** {@code pubDate} gives {@code pub_date}. */
    public static String snake(String name) {
        return WORD_START.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
    }

    /** {@code pubDate} gives {@code PUB_DATE}. */
    public static String constant(String name) {
        return snake(name).toUpperCase(Locale.ROOT);
    }

    /** {@code polls.vote-now} gives {@code PollsVoteNow}. */
    public static String pascal(String name) {
        return Pattern.compile("[^\\p{L}\\p{N}]+")
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .collect(joining());
    }

    /** {@code polls.vote-now} gives {@code pollsVoteNow}. */
    public static String camel(String name) {
        var pascal = pascal(name);
        return pascal.isEmpty() ? pascal : pascal.substring(0, 1).toLowerCase(Locale.ROOT) + pascal.substring(1);
    }

    /** {@code Category} gives {@code Categories}. The names of generated classes depend on it. */
    public static String plural(String name) {
        return name.matches(".*(s|x|z|ch|sh)")
                ? name + "es"
                : name.matches(".*[^aeiou]y") ? name.substring(0, name.length() - 1) + "ies" : name + "s";
    }

    /** The sentence {@code Did you mean "x"?} after a space, or nothing if no candidate is close. */
    public static String didYouMean(String typed, Collection<String> candidates) {
        return closest(typed, candidates)
                .map(name -> " Did you mean \"" + name + "\"?")
                .orElse("");
    }

    public static Optional<String> closest(String typed, Collection<String> candidates) {
        if (typed.length() > MAX_COMPARED) {
            return Optional.empty();
        }
        var lower = typed.toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = name -> distance(lower, name.toLowerCase(Locale.ROOT));
        return candidates.stream()
                .sorted()
                .filter(name -> distance.applyAsInt(name) <= Math.clamp(typed.length() / 2, 1, 3))
                .min(Comparator.comparingInt(distance));
    }

    private static int distance(String from, String to) {
        var row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[to.length()];
    }

    /** The class that the processor writes to call a record's constructor, by the binary name of the record. */
    public static String constructorClass(String record) {
        return record.replace('$', '_') + "_Constructor";
    }

    /** The longest of the names that an error's path starts with: {@code total.amount} or {@code tags} for {@code tags[1]}. */
    public static Optional<String> owner(String path, Collection<String> names) {
        return names.stream()
                .filter(name -> path.equals(name) || path.startsWith(name + ".") || path.startsWith(name + "["))
                .max(Comparator.comparingInt(String::length));
    }
}
