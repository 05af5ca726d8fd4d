package dev.reinhardt.migrations.internal.inspect;

import dev.reinhardt.db.internal.dialect.Spellings;
import dev.reinhardt.db.internal.dialect.TimeSpelling;
import dev.reinhardt.db.schema.SqlType;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The first values of a column on SQLite, where a declared type is only a hint.
 *
 * @param values how many rows hold each: a long, a double, the start of a text, or {@link #BLOB}
 * @param longest the length of the longest text
 */
record SqliteSample(Map<Object, Long> values, int longest) {
    static final Object BLOB = List.of();

    private static final String FRACTION = "[.SSSSSS]";

    static SqliteSample of(Inspection inspection, String column) {
        if (!inspection.samples()) {
            return new SqliteSample(Map.of(), 0);
        }
        var query =
                "SELECT CASE typeof(v) WHEN 'blob' THEN x'00' WHEN 'text' THEN substr(v, 1, 80) ELSE v END, COUNT(*), MAX(length(v))"
                        + " FROM (" + inspection.sample(column) + ") GROUP BY 1";
        return inspection.db().jdbc(connection -> {
            var values = new LinkedHashMap<Object, Long>();
            int longest = 0;
            try (var statement = connection.createStatement();
                    var rows = statement.executeQuery(query)) {
                while (rows.next()) {
                    var value = rows.getObject(1);
                    values.merge(
                            value instanceof byte[]
                                    ? BLOB
                                    : value instanceof Integer small ? (Object) small.longValue() : value,
                            rows.getLong(2),
                            Long::sum);
                    longest = Math.max(longest, rows.getInt(3));
                }
            }
            return new SqliteSample(values, longest);
        });
    }

    long count(Predicate<Object> test) {
        return values.entrySet().stream()
                .filter(entry -> test.test(entry.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    /** Whether it has values, and all of them pass. */
    boolean all(Predicate<Object> test) {
        return !values.isEmpty() && values.keySet().stream().allMatch(test);
    }

    /** The spellings of its times, the commonest first. */
    List<String> timeSpellings() {
        var counts = new TreeMap<String, Long>();
        values.forEach((value, count) ->
                TimeSpelling.of(value).ifPresent(spelling -> counts.merge(spelling, count, Long::sum)));
        return counts.keySet().stream()
                .sorted(Comparator.comparingLong(spelling -> -counts.getOrDefault(spelling, 0L)))
                .toList();
    }

    /** The commonest spelling that can hold each of its times, or else one that holds any. */
    String timeSpelling(SqlType.Kind kind) {
        var found = timeSpellings();
        var any = kind == SqlType.Kind.DATE
                ? "yyyy-MM-dd"
                : (kind == SqlType.Kind.TIME ? "" : "yyyy-MM-dd ") + "HH:mm:ss" + FRACTION;
        if (!found.isEmpty() && TimeSpelling.isNumber(found.getFirst())) {
            return found.getFirst(); // In a finer unit, each of these numbers would be a time in 1970.
        }
        return found.stream()
                .filter(spelling -> !TimeSpelling.isNumber(spelling))
                .filter(spelling -> values.keySet().stream()
                        .flatMap(value -> TimeSpelling.find(value, kind, spelling).stream())
                        .allMatch(time -> TimeSpelling.find(TimeSpelling.write(time, spelling), kind, spelling)
                                .equals(Optional.of(time))))
                .findFirst()
                // Python, among others, leaves out a fraction of zero.
                .map(spelling -> found.contains(spelling.replaceFirst("\\.S+", ""))
                        ? spelling.replaceFirst("\\.S+", "[$0]")
                        : spelling)
                .orElse(any);
    }

    /** The commonest pair of words for true and false, in the case in which the column has them. */
    Optional<String> flagSpelling() {
        return Stream.concat(Spellings.FLAGS.stream(), Stream.of("-1/0"))
                .flatMap(pair -> Stream.of(
                        pair,
                        pair.toUpperCase(Locale.ROOT),
                        Pattern.compile("\\b\\w")
                                .matcher(pair)
                                .replaceAll(first -> first.group().toUpperCase(Locale.ROOT))))
                .filter(pair -> count(value -> isIn(pair, value)) > 0)
                .max(Comparator.comparingLong(pair -> count(value -> isIn(pair, value))));
    }

    static boolean isIn(String pair, Object value) {
        return List.of(pair.split("/", -1)).contains(value.toString());
    }
}
