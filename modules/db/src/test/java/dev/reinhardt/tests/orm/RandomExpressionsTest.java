package dev.reinhardt.tests.orm;

import static dev.reinhardt.db.query.Expressions.value;
import static dev.reinhardt.db.query.Expressions.when;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reinhardt.db.Condition;
import dev.reinhardt.db.NumberExpr;
import dev.reinhardt.db.OrderedExpr;
import dev.reinhardt.db.TextExpr;
import dev.reinhardt.db.TimeExpr;
import dev.reinhardt.db.query.CalendarUnit;
import dev.reinhardt.tests.orm.Library.Sample;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each database must give what plain Java gives for a random expression, and so the same as the others. */
class RandomExpressionsTest extends OnEachDatabase {
    /** An expression, and the same in Java. */
    private record Both<E, T>(E sql, Function<Sample, T> java) {
        <F, R> Both<F, R> map(F changed, Function<T, R> change) {
            return new Both<>(changed, row -> java.apply(row) == null ? null : change.apply(java.apply(row)));
        }

        <F, U, R> Both<F, R> zip(F changed, Both<?, U> other, BiFunction<T, U, R> change) {
            return new Both<>(
                    changed,
                    row -> java.apply(row) == null || other.java.apply(row) == null
                            ? null
                            : change.apply(java.apply(row), other.java.apply(row)));
        }
    }

    private static final List<String> TEXTS = List.of(
            "", "a", "A", " ab", "a b.", "50%", "_x", "Straße", "É😀é", "Яб", "\\", "12", "-3.456", "1e3", "a\nb");
    private static final List<Long> LONGS = List.of(-7L, -1L, 0L, 2L, 10L, 999L);
    private static final List<BigDecimal> DECIMALS = Stream.of(
                    "-2.50", "-0.05", "0.00", "0.10", "1.25", "9.99", "100.00")
            .map(BigDecimal::new)
            .toList();
    private static final List<Double> DOUBLES = List.of(-2.5, -0.3, 0.0, 0.5, 1.005, 3.0, 12345.678);
    private static final List<LocalDate> DATES = Stream.of(
                    "1969-12-31", "2020-12-31", "2021-01-03", "2024-01-31", "2024-02-29", "2025-03-30", "2025-10-26")
            .map(LocalDate::parse)
            .toList();
    private static final List<Instant> INSTANTS = Stream.of(
                    "1980-01-01T00:00:00Z",
                    "2024-02-29T23:59:59.999999Z",
                    "2025-03-30T00:59:59Z",
                    "2025-03-30T01:00:00Z",
                    "2025-03-30T02:30:00Z",
                    "2025-10-26T00:30:00Z",
                    "2025-10-26T01:30:00.12Z",
                    "2025-10-26T02:30:00Z",
                    "2025-11-02T05:30:00Z",
                    "2025-12-31T23:30:00Z",
                    "2060-07-01T22:15:00Z")
            .map(Instant::parse)
            .toList();
    private static final List<ZoneId> ZONES = Stream.of(
                    "Europe/Berlin", "America/New_York", "Asia/Kolkata", "Australia/Lord_Howe", "UTC", "-03:30")
            .map(ZoneId::of)
            .toList();

    private final Random random = new Random(Long.getLong("seed", 21));

    private List<String> texts;

    @Test
    void randomExpressionsAgreeWithJava() {
        // The oldest MySQL pads a text with spaces to compare it, and so sorts "a" after "a\n".
        texts = TEXTS.stream()
                .map(text -> db.dialect().isMysqlBefore("8.0.17") ? text.replace('\n', '~') : text)
                .toList();
        Samples.objects(db).createAll(Stream.generate(this::row).limit(40).toList());
        var rows = Samples.objects(db).list();
        for (int i = 0; i < Integer.getInteger("rounds", 90); i++) {
            check(rows, integer(3));
            check(rows, decimal(3));
            check(rows, real(2));
            check(rows, text(3));
            check(rows, date(3));
            check(rows, instant(2));
        }
    }

    private Sample row() {
        return Samples.of()
                .withText(orNull(texts))
                .withBig(orNull(LONGS))
                .withMoney(orNull(DECIMALS))
                .withWide(orNull(DECIMALS))
                .withReal(orNull(DOUBLES))
                .withDate(orNull(DATES))
                .withInstant(orNull(INSTANTS));
    }

    /** As a value, as a group, and in an order. */
    private <T extends Comparable<? super T>> void check(
            List<Sample> rows, Both<? extends OrderedExpr<Sample, T>, T> both) {
        Comparator<T> natural = (a, b) -> a instanceof String text
                ? Arrays.compare(
                        text.codePoints().toArray(), ((String) b).codePoints().toArray())
                : a.compareTo(b);
        var order = Comparator.nullsLast(natural);
        var expected = rows.stream().map(both.java).toList();
        var query = Samples.objects(db).select(both.sql);
        assertThat(query.list()).as(query.sql()).usingElementComparator(order).isEqualTo(expected);
        var counts = new TreeMap<T, Long>(order);
        expected.forEach(value -> counts.merge(value, 1L, Long::sum));
        var grouped = Samples.objects(db).select(both.sql, Samples.ID.count(), (_, count) -> count);
        assertThat(grouped.list()).as(grouped.sql()).containsExactlyElementsOf(counts.values());
    }

    private Both<NumberExpr<Sample, Long>, Long> integer(int depth) {
        if (depth == 0) {
            long constant = pick(LONGS);
            return random.nextInt(4) == 0
                    ? new Both<>(value(constant), _ -> constant)
                    : new Both<>(Samples.BIG, Sample::big);
        }
        var a = integer(depth - 1);
        var b = integer(0);
        var day = date(depth - 1);
        var end = date(0);
        var time = local(depth - 1);
        var words = text(depth - 1);
        var exact = decimal(depth - 1);
        var unit = pick(List.of(ChronoUnit.DAYS, ChronoUnit.WEEKS, ChronoUnit.MONTHS, ChronoUnit.YEARS));
        var moment = instant(0);
        var later = instant(depth - 1);
        return pick(List.of(
                a.zip(a.sql.plus(b.sql), b, Long::sum),
                a.zip(a.sql.times(b.sql), b, (x, y) -> x * y),
                a.zip(a.sql.dividedBy(b.sql), b, (x, y) -> y == 0 ? null : x / y),
                a.zip(a.sql.modulo(b.sql), b, (x, y) -> y == 0 ? null : x % y),
                a.map(a.sql.abs().negate(), x -> -Math.abs(x)),
                a.map(a.sql.nullIf(2L), x -> x == 2 ? null : x),
                extreme(a.sql.greatest(b.sql), a, b, 1),
                choice(depth, a, b, condition -> when(condition, a.sql).otherwise(b.sql)),
                exact.map(exact.sql.asLong(), BigDecimal::longValue),
                words.map(words.sql.length().asLong(), x -> x.codePoints().count()),
                words.map(
                        words.sql.substring(0, 4).asLong(),
                        x -> part(x, 0, 4).matches("[+-]?\\d+") ? Long.valueOf(part(x, 0, 4)) : null),
                day.map(day.sql.week().asLong(), x -> (long) x.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)),
                day.map(
                        day.sql.quarter().plus(day.sql.dayOfYear()).asLong(),
                        x -> (long) x.get(IsoFields.QUARTER_OF_YEAR) + x.getDayOfYear()),
                day.zip(day.sql.until(end.sql, unit), end, unit::between),
                moment.zip(moment.sql.until(later.sql, ChronoUnit.HOURS), later, ChronoUnit.HOURS::between),
                time.map(
                        time.sql.hour().times(100).plus(time.sql.second()).asLong(),
                        x -> x.getHour() * 100L + x.getSecond())));
    }

    private Both<NumberExpr<Sample, BigDecimal>, BigDecimal> decimal(int depth) {
        if (depth == 0) {
            var constant = pick(DECIMALS);
            return pick(List.of(
                    new Both<>(Samples.MONEY, Sample::money),
                    new Both<>(Samples.WIDE, Sample::wide),
                    new Both<>(value(constant), _ -> constant)));
        }
        var a = decimal(depth - 1);
        var b = decimal(0);
        var whole = integer(0);
        var words = text(0);
        int places = random.nextInt(4);
        return pick(List.of(
                a.zip(a.sql.minus(b.sql), b, BigDecimal::subtract),
                a.zip(a.sql.times(b.sql), b, BigDecimal::multiply),
                a.zip(
                        a.sql.dividedBy(b.sql, places),
                        b,
                        (x, y) -> y.signum() == 0 ? null : x.divide(y, places, RoundingMode.HALF_UP)),
                a.zip(a.sql.modulo(b.sql), b, (x, y) -> y.signum() == 0 ? null : x.remainder(y)),
                a.map(a.sql.round(places), x -> x.setScale(places, RoundingMode.HALF_UP)),
                a.map(a.sql.floor(), x -> x.setScale(0, RoundingMode.FLOOR)),
                a.map(a.sql.ceil(), x -> x.setScale(0, RoundingMode.CEILING)),
                a.map(a.sql.negate().abs(), BigDecimal::abs),
                a.map(a.sql.nullIf(new BigDecimal("0.1")), x -> x.compareTo(new BigDecimal("0.1")) == 0 ? null : x),
                new Both<>(
                        a.sql.orElse(b.sql), row -> a.java.apply(row) == null ? b.java.apply(row) : a.java.apply(row)),
                extreme(a.sql.least(b.sql), a, b, -1),
                extreme(a.sql.greatest(b.sql), a, b, 1),
                choice(depth, a, b, condition -> when(condition, a.sql).otherwise(b.sql)),
                whole.map(whole.sql.asDecimal(2), BigDecimal::valueOf),
                words.map(
                        words.sql.asDecimal(2),
                        x -> x.matches("-?\\d[\\d.e]*") ? new BigDecimal(x).setScale(2, RoundingMode.HALF_UP) : null)));
    }

    private Both<NumberExpr<Sample, Double>, Double> real(int depth) {
        if (depth == 0) {
            double constant = pick(DOUBLES);
            return random.nextInt(4) == 0
                    ? new Both<>(value(constant), _ -> constant)
                    : new Both<>(Samples.REAL, Sample::real);
        }
        var a = real(depth - 1);
        var b = real(0);
        var exact = decimal(0);
        return pick(List.of(
                a.zip(a.sql.minus(b.sql), b, (x, y) -> x - y + 0.0),
                a.zip(a.sql.dividedBy(b.sql), b, (x, y) -> y == 0 ? null : x / y + 0.0),
                a.map(a.sql.round(0), x -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5) + 0.0),
                a.map(a.sql.round(2), x -> Math.signum(x) * Math.floor(Math.abs(x) * 100 + 0.5) / 100 + 0.0),
                a.map(a.sql.floor().abs(), x -> Math.abs(Math.floor(x))),
                a.map(a.sql.ceil(), x -> Math.ceil(x) + 0.0),
                extreme(a.sql.least(b.sql), a, b, -1),
                exact.map(exact.sql.asDouble(), BigDecimal::doubleValue)));
    }

    private Both<TextExpr<Sample>, String> text(int depth) {
        var constant = pick(texts);
        if (depth == 0) {
            return random.nextInt(4) == 0
                    ? new Both<>(value(constant), _ -> constant)
                    : new Both<>(Samples.TEXT, Sample::text);
        }
        var a = text(depth - 1);
        var b = text(0);
        var whole = integer(depth - 1);
        var exact = decimal(0);
        var day = date(0);
        var time = local(0);
        int begin = random.nextInt(3);
        // The oldest MySQL takes a text with spaces at its end for one without, so none is left at an end.
        return pick(List.of(
                a.map(a.sql.upper(), x -> x.toUpperCase(Locale.ROOT)),
                a.map(a.sql.lower(), x -> x.toLowerCase(Locale.ROOT)),
                a.map(
                        a.sql.substring(begin, begin + 2).trim(),
                        x -> part(x, begin, begin + 2).replaceAll("^ +| +\\z", "")),
                a.map(a.sql.substring(begin), x -> part(x, begin, 999)),
                a.map(a.sql.replace(constant, "<'>"), x -> constant.isEmpty() ? x : x.replace(constant, "<'>")),
                a.zip(a.sql.concat(b.sql), b, String::concat),
                a.map(a.sql.nullIf("a"), x -> x.equals("a") ? null : x),
                choice(depth, a, b, condition -> when(condition, a.sql).otherwise(b.sql)),
                whole.map(whole.sql.asText(), String::valueOf),
                exact.map(
                        exact.sql.round(1).asText(),
                        x -> x.setScale(1, RoundingMode.HALF_UP).toPlainString()),
                day.map(day.sql.asText(), LocalDate::toString),
                time.map(
                        time.sql.asText(),
                        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT)::format)));
    }

    private Both<TimeExpr<Sample, LocalDate>, LocalDate> date(int depth) {
        if (depth == 0) {
            var constant = pick(DATES);
            return random.nextInt(4) == 0
                    ? new Both<>(value(constant), _ -> constant)
                    : new Both<>(Samples.DATE, Sample::date);
        }
        var a = date(depth - 1);
        var b = date(0);
        var count = integer(0);
        var time = local(depth - 1);
        var period = Period.of(random.nextInt(2), random.nextInt(5) - 2, random.nextInt(5) - 2);
        var unit = pick(List.of(CalendarUnit.values()));
        return pick(List.of(
                a.map(a.sql.plus(period), x -> x.plus(period)),
                a.map(a.sql.truncate(unit), x -> start(x.atStartOfDay(), unit).toLocalDate()),
                a.zip(a.sql.plusDays(count.sql), count, LocalDate::plusDays),
                extreme(a.sql.greatest(b.sql), a, b, 1),
                time.map(time.sql.date(), LocalDateTime::toLocalDate)));
    }

    private Both<TimeExpr<Sample, LocalDateTime>, LocalDateTime> local(int depth) {
        var zone = pick(ZONES);
        if (depth == 0) {
            var moment = instant(0);
            return moment.map(moment.sql.in(zone), x -> LocalDateTime.ofInstant(x, zone));
        }
        var a = local(depth - 1);
        var unit = pick(List.of(CalendarUnit.values()));
        return pick(List.of(
                a,
                a.map(a.sql.truncate(unit), x -> start(x, unit)),
                a.map(a.sql.minus(Period.ofMonths(1)), x -> x.minusMonths(1))));
    }

    private Both<TimeExpr<Sample, Instant>, Instant> instant(int depth) {
        if (depth == 0) {
            var constant = pick(INSTANTS);
            return random.nextInt(5) == 0
                    ? new Both<>(value(constant), _ -> constant)
                    : new Both<>(Samples.INSTANT, Sample::instant);
        }
        var a = instant(depth - 1);
        var time = local(depth - 1);
        var zone = pick(ZONES);
        var span = pick(List.of(Duration.ofMinutes(90), Duration.ofNanos(-1000), Duration.ofDays(400)));
        var unit = pick(List.of(CalendarUnit.values()));
        return pick(List.of(
                a.map(a.sql.plus(span), x -> x.plus(span)),
                a.map(
                        a.sql.truncate(unit),
                        x -> start(LocalDateTime.ofInstant(x, ZoneOffset.UTC), unit)
                                .toInstant(ZoneOffset.UTC)),
                time.map(time.sql.atZone(zone), x -> x.atZone(zone).toInstant())));
    }

    private Both<Condition<Sample>, Boolean> condition(int depth) {
        var words = text(depth - 1);
        var exact = decimal(depth - 1);
        var other = decimal(0);
        var regex = pick(List.of("^a", "b$", "a.b", "^\\d+$", "[^a-z]{2}", "(é|я)+", "\\\\|%", "^.{3}$", "\\s\\w"));
        var inJava = regex.replace("$", "\\z");
        return pick(List.of(
                words.map(
                        words.sql.matches(regex),
                        x -> Pattern.compile("(?s)" + inJava).matcher(x).find()),
                words.map(
                        words.sql.matchesIgnoreCase(regex),
                        x -> Pattern.compile("(?siu)" + inJava).matcher(x).find()),
                words.map(words.sql.like("_%b%"), x -> x.matches("(?s).+b.*")),
                words.map(words.sql.likeIgnoreCase("%\\%"), x -> x.endsWith("%")),
                words.map(words.sql.eq("a"), "a"::equals),
                exact.zip(exact.sql.lte(other.sql), other, (x, y) -> x.compareTo(y) <= 0)));
    }

    private <E, T> Both<E, T> choice(int depth, Both<E, T> yes, Both<E, T> no, Function<Condition<Sample>, E> sql) {
        var test = condition(depth);
        return new Both<>(
                sql.apply(test.sql), row -> (Boolean.TRUE.equals(test.java.apply(row)) ? yes : no).java.apply(row));
    }

    private static <E, T extends Comparable<? super T>> Both<E, T> extreme(
            E sql, Both<E, T> a, Both<E, T> b, int sign) {
        return new Both<>(
                sql,
                row -> Stream.of(a.java.apply(row), b.java.apply(row))
                        .filter(Objects::nonNull)
                        .max((x, y) -> sign * Integer.signum(x.compareTo(y)))
                        .orElse(null));
    }

    private static LocalDateTime start(LocalDateTime time, CalendarUnit unit) {
        var day = time.toLocalDate();
        return switch (unit) {
            case YEAR -> LocalDate.of(day.getYear(), 1, 1).atStartOfDay();
            case QUARTER ->
                LocalDate.of(day.getYear(), day.getMonth().firstMonthOfQuarter(), 1)
                        .atStartOfDay();
            case MONTH -> YearMonth.from(day).atDay(1).atStartOfDay();
            case WEEK -> day.minusDays(day.getDayOfWeek().getValue() - 1).atStartOfDay();
            case DAY -> day.atStartOfDay();
            case HOUR -> day.atTime(time.getHour(), 0);
            case MINUTE -> day.atTime(time.getHour(), time.getMinute());
            case SECOND -> time.withNano(0);
        };
    }

    private static String part(String text, int begin, int end) {
        return text.codePoints()
                .limit(end)
                .skip(begin)
                .mapToObj(Character::toString)
                .collect(joining());
    }

    private <T> T orNull(List<T> items) {
        return random.nextInt(7) == 0 ? null : pick(items);
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
