package dev.reinhardt.core.internal;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Durations as people write them: {@code 500ms}, {@code 1h30m}, {@code 7d}, or ISO 8601. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("\\G\\s*([0-9]{1,12})\\s*(ms|s|m|h|d)");
    private static final List<Map.Entry<String, Duration>> UNITS = List.of(
            Map.entry("d", Duration.ofDays(1)),
            Map.entry("h", Duration.ofHours(1)),
            Map.entry("m", Duration.ofMinutes(1)),
            Map.entry("s", Duration.ofSeconds(1)),
            Map.entry("ms", Duration.ofMillis(1)));

    private Durations() {}

    static Duration parse(String text) {
        if (text.startsWith("P")) {
            return Duration.parse(text);
        }
        var total = Duration.ZERO;
        int end = 0;
        for (var match = PART.matcher(text); match.find(); end = match.end()) {
            var name = match.group(2);
            var unit = UNITS.stream()
                    .filter(entry -> entry.getKey().equals(name))
                    .findFirst()
                    .orElseThrow();
            total = total.plusMillis(Math.multiplyExact(unit.getValue().toMillis(), Long.parseLong(match.group(1))));
        }
        if (end == 0 || end < text.length()) {
            throw new IllegalArgumentException("Not a duration");
        }
        return total;
    }

    /** In the largest unit that divides it. */
    public static String format(Duration duration) {
        long millis = duration.toMillis();
        return UNITS.stream()
                .filter(unit -> millis != 0 && millis % unit.getValue().toMillis() == 0)
                .findFirst()
                .map(unit -> millis / unit.getValue().toMillis() + unit.getKey())
                .orElse("0s");
    }
}
