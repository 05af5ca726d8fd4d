package dev.reinhardt.db.internal.dialect;

import dev.reinhardt.db.internal.sql.Op;
import dev.reinhardt.db.schema.SqlType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.SQLException;
import java.text.Collator;
import java.text.ParseException;
import java.text.RuleBasedCollator;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The operators that Java computes for SQLite. Arguments come as text, and none is null. One for each connection. */
final class SqliteComputations {
    /** A pattern that backtracks without end is stopped after looking at so many characters of one text. */
    private static final int MAX_STEPS = 20_000_000;

    /** The last that was used, since a statement asks for the same one for each row. */
    private Pattern pattern = Pattern.compile("");

    private Map.@Nullable Entry<String, Collator> collator;

    @Nullable
    Object apply(Op op, SqlType.Kind kind, int scale, List<String> arguments) throws SQLException {
        var first = arguments.getFirst();
        var last = arguments.getLast();
        return switch (op) {
            case UPPER -> first.toUpperCase(Locale.ROOT);
            case TO_TEXT -> first;
            case REGEX -> matches(first, last) ? 1L : 0L;
            case COLLATE ->
                HexFormat.of().formatHex(collator(last).getCollationKey(first).toByteArray());
            case TO_INTEGER ->
                new BigDecimal(first).setScale(0, RoundingMode.DOWN).longValueExact();
            case FROM_TEXT -> fromText(first, kind, scale);
            case MICROS_BETWEEN -> ChronoUnit.MICROS.between(time(first), time(last));
            case TRUNCATE, PLUS_MICROS, PLUS_DAYS, PLUS_MONTHS, IN_ZONE, AT_ZONE ->
                as(kind, moved(op, time(first), last));
            default -> arithmetic(op, new BigDecimal(first), new BigDecimal(last), scale);
        };
    }

    static @Nullable BigDecimal arithmetic(Op op, BigDecimal left, BigDecimal right, int scale) {
        return switch (op) {
            case PLUS -> left.add(right);
            case MINUS -> left.subtract(right);
            case TIMES -> left.multiply(right);
            case DIVIDE -> right.signum() == 0 ? null : left.divide(right, scale, RoundingMode.HALF_UP);
            case MODULO -> right.signum() == 0 ? null : left.remainder(right);
            case ABS -> left.abs();
            case FLOOR -> left.setScale(0, RoundingMode.FLOOR);
            case CEIL -> left.setScale(0, RoundingMode.CEILING);
            default -> left.setScale(scale, RoundingMode.HALF_UP);
        };
    }

    private static Object fromText(String text, SqlType.Kind kind, int scale) {
        return switch (kind) {
            case DOUBLE -> Double.valueOf(text);
            case DECIMAL -> new BigDecimal(text).setScale(scale, RoundingMode.HALF_UP);
            case DATE, DATETIME, INSTANT -> as(kind, time(text));
            default -> Long.valueOf(text);
        };
    }

    private static LocalDateTime time(String text) {
        return text.length() == 10
                ? LocalDate.parse(text).atStartOfDay()
                : LocalDateTime.parse(text.replace(' ', 'T').replace("Z", ""));
    }

    private static Object as(SqlType.Kind kind, LocalDateTime time) {
        return kind == SqlType.Kind.DATE ? time.toLocalDate() : time;
    }

    private static LocalDateTime moved(Op op, LocalDateTime time, String by) {
        return switch (op) {
            case PLUS_MICROS -> time.plus(Long.parseLong(by), ChronoUnit.MICROS);
            case PLUS_DAYS -> time.plusDays(Long.parseLong(by));
            case PLUS_MONTHS -> time.plusMonths(Long.parseLong(by));
            case IN_ZONE -> LocalDateTime.ofInstant(time.toInstant(ZoneOffset.UTC), ZoneId.of(by));
            case AT_ZONE -> LocalDateTime.ofInstant(time.atZone(ZoneId.of(by)).toInstant(), ZoneOffset.UTC);
            default -> startOf(by, time);
        };
    }

    private static LocalDateTime startOf(String unit, LocalDateTime time) {
        var day = time.truncatedTo(ChronoUnit.DAYS);
        return switch (unit) {
            case "year" -> day.withDayOfYear(1);
            case "quarter" -> day.with(IsoFields.DAY_OF_QUARTER, 1);
            case "month" -> day.withDayOfMonth(1);
            case "week" -> day.with(DayOfWeek.MONDAY);
            default -> time.truncatedTo(ChronoUnit.valueOf(unit.toUpperCase(Locale.ROOT) + "S"));
        };
    }

    private boolean matches(String text, String regex) throws SQLException {
        pattern = pattern.pattern().equals(regex) ? pattern : Pattern.compile(regex);
        try {
            return pattern.matcher(new CountedText(text)).find();
        } catch (IllegalStateException | StackOverflowError e) {
            throw new SQLException("a regular expression takes too many steps. Simplify its repeats", e);
        }
    }

    /** The JDK's rules pass over spaces and hyphens. The other databases sort them before every letter. */
    private Collator collator(String language) throws SQLException {
        if (collator == null || !collator.getKey().equals(language)) {
            try {
                var rules = ((RuleBasedCollator) Collator.getInstance(Locale.of(language))).getRules();
                var made = new RuleBasedCollator(rules.replace("<'_'", "<' '<'_'<'-'"));
                made.setDecomposition(Collator.CANONICAL_DECOMPOSITION);
                collator = Map.entry(language, made);
            } catch (ParseException e) {
                throw new SQLException("the alphabet of " + language + " is not known", e);
            }
        }
        return collator.getValue();
    }

    private static final class CountedText implements CharSequence {
        private final String text;
        private int steps;

        CountedText(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            if (++steps > MAX_STEPS) {
                throw new IllegalStateException();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
