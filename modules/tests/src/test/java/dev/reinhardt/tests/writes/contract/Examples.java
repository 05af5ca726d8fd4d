package dev.reinhardt.tests.writes.contract;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.db.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;

/** Seeded values for each field of a specimen. A new type of column needs a line here, or the contract fails. */
final class Examples {
    /** How much of a value a surface can carry. Each holds all before it. */
    enum Reach {
        /** What can be typed into the usual controls. */
        CONTROLS,
        /** Also microseconds, and the hour that a zone has twice. */
        TEXT,
        /** Also carriage returns, and an empty value that is not null. */
        ALL
    }

    static final List<String> FINDERS = List.of("ann", "a b/c", "7");
    static final List<Cabinet.SlotKey> SLOTS =
            List.of(new Cabinet.SlotKey("a", 1), new Cabinet.SlotKey("a", 2), new Cabinet.SlotKey("~, !", 1));
    static final List<Long> STICKERS = List.of(1L, 2L, 3L);

    private static final List<String> WORDS = List.of(
            "tea",
            " ",
            "=1+1",
            "'",
            "'=",
            "\"",
            ",",
            ";",
            "\t",
            "😀",
            "e\u0301",
            "<b>&amp;",
            "\\",
            "%_",
            "null",
            "-",
            "\u00a0");

    private final Random random;
    private final Reach reach;

    Examples(long seed, Reach reach) {
        this.random = new Random(seed);
        this.reach = reach;
    }

    /** The fields that a client sets by sending a value. */
    static List<Field<Cabinet.Specimen, ?>> fields() {
        return Specimens.MODEL.fields().stream()
                .filter(field -> !field.name().matches("id|drawer|scan|twice|source.sticker"))
                .toList();
    }

    Map<Field<Cabinet.Specimen, ?>, Object> row() {
        var values = new HashMap<Field<Cabinet.Specimen, ?>, Object>();
        fields().forEach(field -> values.put(field, value(field)));
        return values;
    }

    Object value(Field<Cabinet.Specimen, ?> field) {
        boolean absent = field.column().isNullable()
                && field != Specimens.PAID_ON
                && !field.name().contains(".")
                && random.nextInt(5) == 0;
        return absent ? null : present(field.name());
    }

    private Object present(String name) {
        return switch (name) {
            case "line" -> words(4, reach == Reach.CONTROLS ? "" : "\n");
            case "prose" ->
                reach == Reach.ALL && random.nextInt(4) == 0 ? "" : words(9, lineBreak()) + "x" + lineBreak();
            case "brief" -> words(1, "");
            case "slug" -> "s" + random.nextInt(1000);
            case "email" -> oneOf("", "a@example.com", "info@münchen.de", "A.B+c@Example.COM");
            case "flag", "maybe" -> random.nextBoolean();
            case "small" -> oneOf(Short.MIN_VALUE, Short.MAX_VALUE, (short) random.nextInt());
            case "medium" -> oneOf(-1000, Integer.MAX_VALUE, random.nextInt(1000));
            case "large" -> oneOf(Long.MIN_VALUE, Long.MAX_VALUE, random.nextLong());
            case "rough" -> oneOf(0.1f, 34.8f, 1e-10f, random.nextFloat());
            case "fine" -> oneOf(0.1, 1e300, -1e-300, random.nextDouble());
            case "price" -> BigDecimal.valueOf(random.nextLong(-9_999_999_999L, 9_999_999_999L), 2);
            case "wide" -> new BigDecimal(new BigInteger(oneOf(3, 110), random), 10);
            case "uuid", "serial" -> new UUID(random.nextLong(), random.nextLong());
            case "bytes" -> bytes();
            case "status" -> oneOf(Cabinet.Status.values());
            case "paidOn" -> LocalDate.ofEpochDay(random.nextInt(15_000));
            case "day" -> oneOf(LocalDate.of(1, 1, 1), LocalDate.of(9999, 12, 31), LocalDate.of(1582, 10, 10));
            case "time" -> time();
            case "local" -> LocalDate.of(2025, 3, 30).atTime(time());
            case "instant" -> instant();
            case "zoned" -> instant().atOffset(ZoneOffset.UTC);
            case "duration" -> Duration.ofNanos(random.nextInt() * oneOf(1000L, 1_000_000_000L));
            case "month" -> YearMonth.of(random.nextInt(1, 9999), random.nextInt(1, 13));
            case "zone" -> ZoneId.of(oneOf("Asia/Kolkata", "UTC", "+05:30"));
            case "isbn" -> new Cabinet.Isbn("0" + random.nextInt(1_000_000));
            case "address" -> new Cabinet.Address("x" + words(3, "\r\n"), oneOf("DE", "JP"));
            case "amounts" -> Map.of(words(2, ""), new BigDecimal(oneOf("12345678901234567.89", "1.50", "7")));
            case "moments" -> List.of(instant().atOffset(ZoneOffset.ofHours(random.nextInt(-9, 10))));
            case "finder", "source.finder" -> FINDERS.get(random.nextInt(FINDERS.size()));
            case "mark" -> STICKERS.get(random.nextInt(STICKERS.size()));
            case "grade" -> oneOf(Cabinet.Grade.values());
            case "exact" ->
                new BigDecimal(
                        new BigInteger(oneOf(3, 110), random)
                                .multiply(BigInteger.TEN)
                                .add(BigInteger.ONE),
                        oneOf(0, 2, 30));
            case "words" ->
                Stream.generate(() -> "w" + words(2, reach == Reach.CONTROLS ? "" : "\n"))
                        .limit(random.nextInt(3))
                        .toList();
            case "grades" ->
                oneOf(
                        List.of(),
                        List.of(Cabinet.Grade.POOR),
                        reach == Reach.CONTROLS
                                ? List.of(Cabinet.Grade.values())
                                : List.of(Cabinet.Grade.POOR, Cabinet.Grade.FINE, Cabinet.Grade.POOR));
            case "hidden" -> "x" + words(3, lineBreak());
            case "cost.amount" -> BigDecimal.valueOf(random.nextLong(-999_999_999_999_999L, 999_999_999_999_999L), 2);
            case "cost.currency" -> Currency.getInstance(oneOf("EUR", "USD", "CHF"));
            case "place.room" -> "r" + words(1, "");
            case "place.shelf" -> random.nextInt(100);
            case "place.locked" -> random.nextBoolean();
            case "place.since" -> LocalDate.ofEpochDay(random.nextInt(15_000));
            case "slot" -> SLOTS.get(random.nextInt(SLOTS.size()));
            case "signed" -> "s" + random.nextInt(SLOTS.size());
            default -> throw new AssertionError("There are no examples of " + name);
        };
    }

    @SafeVarargs
    private <T> T oneOf(T... values) {
        return values[random.nextInt(values.length)];
    }

    private String lineBreak() {
        return reach == Reach.ALL ? oneOf("\n", "\r\n", "\r", "") : reach == Reach.TEXT ? oneOf("\n", "") : "";
    }

    private String words(int most, String lineBreak) {
        return Stream.generate(() -> random.nextInt(4) == 0 ? lineBreak : WORDS.get(random.nextInt(WORDS.size())))
                .limit(random.nextInt(most + 1))
                .collect(joining());
    }

    private byte[] bytes() {
        var bytes = new byte[random.nextInt(reach == Reach.ALL ? 0 : 1, 5)];
        random.nextBytes(bytes);
        return bytes;
    }

    private LocalTime time() {
        int micros = oneOf(0, 120_000, reach == Reach.CONTROLS ? 999_000 : 120_456);
        return LocalTime.of(oneOf(0, 2, 23), oneOf(0, 30), oneOf(0, 42), micros * 1000);
    }

    private Instant instant() {
        var twiceInBerlin = Instant.parse("2025-10-26T01:30:42.120Z");
        var usual = LocalDate.of(2024, random.nextInt(1, 13), 15).atTime(time()).toInstant(ZoneOffset.UTC);
        return reach == Reach.CONTROLS ? usual : oneOf(usual, twiceInBerlin);
    }
}
