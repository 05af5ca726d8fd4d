package dev.reinhardt.pages.wire;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

/** ISO 8601 as {@code java.time} writes it. Its own formatter would more than double the size of a small client. */
final class Times {
    private Times() {}

    static String format(Instant time) {
        var clock = LocalTime.ofNanoOfDay(
                        Math.floorMod(time.getEpochSecond(), 86_400L) * 1_000_000_000 + time.getNano())
                .toString();
        return LocalDate.ofEpochDay(Math.floorDiv(time.getEpochSecond(), 86_400L)) + "T" + clock
                + (clock.length() == 5 ? ":00Z" : "Z");
    }

    static Instant instant(String text) {
        int split = text.indexOf('T');
        return Instant.ofEpochSecond(
                date(text.substring(0, split)).toEpochDay() * 86_400,
                time(text.substring(split + 1, text.length() - 1)).toNanoOfDay());
    }

    static LocalDateTime dateTime(String text) {
        return LocalDateTime.of(
                date(text.substring(0, text.indexOf('T'))), time(text.substring(text.indexOf('T') + 1)));
    }

    static LocalDate date(String text) {
        int end = text.length();
        return LocalDate.of(number(text, 0, end - 6), number(text, end - 5, end - 3), number(text, end - 2, end));
    }

    static LocalTime time(String text) {
        var whole = text + "00:00:00.000000000".substring(text.length());
        return LocalTime.of(number(whole, 0, 2), number(whole, 3, 5), number(whole, 6, 8), number(whole, 9, 18));
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text.substring(from, to));
    }
}
