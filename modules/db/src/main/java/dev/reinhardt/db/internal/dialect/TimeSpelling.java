package dev.reinhardt.db.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.db.schema.SqlType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The ways in which programs write times into SQLite, which has no type for them. A time without an offset is taken to be in UTC. */
public final class TimeSpelling {
    public static final String SECONDS = "unix seconds";
    public static final String MILLIS = "unix milliseconds";
    public static final String MICROS = "unix microseconds";
    public static final String JULIAN = "julian days";

    private static final Pattern TEXT = Pattern.compile(
            "(?:(?<date>\\d{4}-\\d\\d-\\d\\d)(?:(?<gap>[ T])|$))?(?:(?<time>\\d\\d:\\d\\d)(?<seconds>:\\d\\d(?:\\.(?<fraction>\\d{1,9}))?)?"
                    + "(?<offset> ?(?:Z|[+-]\\d\\d(?::?\\d\\d)?))?)?");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}(\\.\\d{1,18})?(E\\d{1,2})?");
    private static final BigDecimal JULIAN_1970 = new BigDecimal("2440587.5");
    private static final BigDecimal MILLIS_A_DAY = BigDecimal.valueOf(86_400_000);

    private TimeSpelling() {}

    /** The spelling of a stored value, if it has one. A number is known by its size, so one that means a time before 1973 has none. */
    public static Optional<String> of(Object stored) {
        var text = stored.toString();
        if (NUMBER.matcher(text).matches()) {
            double size = Math.abs(Double.parseDouble(text));
            return Optional.ofNullable(
                    size >= 1e14
                            ? MICROS
                            : size >= 1e11
                                    ? MILLIS
                                    : size >= 1e8 ? SECONDS : size > 2.3e6 && size < 2.6e6 ? JULIAN : null);
        }
        var match = TEXT.matcher(text);
        if (!match.matches() || text.isEmpty() || text.endsWith(" ") || text.endsWith("T")) {
            return Optional.empty();
        }
        var offset = requireNonNullElse(match.group("offset"), "");
        var zone = offset.strip();
        return Optional.of((match.group("date") == null ? "" : "yyyy-MM-dd")
                + (match.group("gap") == null ? "" : match.group("gap").replace("T", "'T'"))
                + (match.group("time") == null ? "" : "HH:mm")
                + (match.group("seconds") == null ? "" : ":ss")
                + (match.group("fraction") == null
                        ? ""
                        : "." + "S".repeat(match.group("fraction").length()))
                + (offset.startsWith(" ") ? " " : "")
                + (zone.isEmpty()
                        ? ""
                        : zone.equals("Z") ? "XXX" : zone.contains(":") ? "xxx" : zone.length() == 3 ? "x" : "xx"));
    }

    /** Throws a {@link DateTimeException} if it is no time of that kind. */
    static Object read(Object stored, SqlType.Kind kind) {
        return read(stored, kind, "");
    }

    /** The time, if it is one of that kind. A number is in the column's usual unit, unless it is too large for that. */
    public static Optional<Object> find(Object stored, SqlType.Kind kind, String usual) {
        try {
            return Optional.of(read(stored, kind, usual));
        } catch (DateTimeException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static Object read(Object stored, SqlType.Kind kind, String usual) {
        var text = stored.toString();
        var match = TEXT.matcher(text);
        if (!match.matches() || text.isEmpty()) {
            var unit = isNumber(usual) && NUMBER.matcher(text).matches() && fits(new BigDecimal(text), usual)
                    ? usual
                    : of(stored).orElse(usual);
            if (!NUMBER.matcher(text).matches() || !isNumber(unit) || kind == SqlType.Kind.TIME) {
                throw new DateTimeException("No time");
            }
            return as(kind, LocalDateTime.ofInstant(instant(new BigDecimal(text), unit), ZoneOffset.UTC));
        }
        var date = match.group("date");
        var zone = match.group("offset");
        if ((date == null) != (kind == SqlType.Kind.TIME) || (date == null && zone != null)) {
            throw new DateTimeException("Another kind of time");
        }
        var time = match.group("time") == null
                ? LocalTime.MIDNIGHT
                : LocalTime.parse(match.group("time") + requireNonNullElse(match.group("seconds"), ""));
        return date == null
                ? time
                : as(
                        kind,
                        LocalDate.parse(date)
                                .atTime(time)
                                .minusSeconds(
                                        zone == null
                                                ? 0
                                                : ZoneOffset.of(zone.strip()).getTotalSeconds()));
    }

    /** Whether the number is a time up to the year 9999 in that unit. */
    private static boolean fits(BigDecimal number, String unit) {
        double last = 253_402_300_800.0;
        return number.abs().doubleValue()
                < switch (unit) {
                    case SECONDS -> last;
                    case MILLIS -> last * 1e3;
                    case JULIAN -> 5_373_485;
                    default -> last * 1e6;
                };
    }

    public static boolean isNumber(String spelling) {
        return List.of(SECONDS, MILLIS, MICROS, JULIAN).contains(spelling);
    }

    private static Instant instant(BigDecimal number, String unit) {
        var micros = switch (unit) {
            case SECONDS -> number.movePointRight(6);
            case MILLIS -> number.movePointRight(3);
            case JULIAN ->
                number.subtract(JULIAN_1970)
                        .multiply(MILLIS_A_DAY)
                        .setScale(0, RoundingMode.HALF_UP)
                        .movePointRight(3);
            default -> number;
        };
        return Instant.EPOCH.plus(micros.setScale(0, RoundingMode.HALF_UP).longValueExact(), ChronoUnit.MICROS);
    }

    private static Object as(SqlType.Kind kind, LocalDateTime time) {
        if (kind == SqlType.Kind.DATE && !time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new DateTimeException("More than a day");
        }
        return kind == SqlType.Kind.DATE
                ? time.toLocalDate()
                : kind == SqlType.Kind.INSTANT ? time.toInstant(ZoneOffset.UTC) : time;
    }

    /** A time as a column with this spelling holds it, to that spelling's precision. A part in square brackets is left out if the second is whole. */
    public static Object write(Object value, String spelling) {
        var time = switch (value) {
            case Instant instant -> instant.atOffset(ZoneOffset.UTC);
            case LocalDate date -> date.atStartOfDay().atOffset(ZoneOffset.UTC);
            case LocalTime clock -> clock.atDate(LocalDate.EPOCH).atOffset(ZoneOffset.UTC);
            default -> ((LocalDateTime) value).atOffset(ZoneOffset.UTC);
        };
        return switch (spelling) {
            case SECONDS -> time.toEpochSecond();
            case MILLIS -> time.toInstant().toEpochMilli();
            case MICROS -> ChronoUnit.MICROS.between(Instant.EPOCH, time.toInstant());
            case JULIAN -> JULIAN_1970.doubleValue() + time.toInstant().toEpochMilli() / MILLIS_A_DAY.doubleValue();
            default ->
                DateTimeFormatter.ofPattern(
                                time.getNano() == 0 ? spelling.replaceAll("\\[.*]", "") : spelling, Locale.ROOT)
                        .format(time);
        };
    }
}
