package dev.reinhardt.admin;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.Field;
import dev.reinhardt.forms.FormField;
import dev.reinhardt.forms.Widgets;
import dev.reinhardt.i18n.I18n;
import dev.reinhardt.i18n.Localization;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a file writes its numbers and dates. What its own cells do not settle is asked, and never guessed. */
final class Notation {
    private static final Pattern SHORT_DATE =
            Pattern.compile("(\\d{1,2})[./-] ?(\\d{1,2})[./-] ?(\\d{4}|\\d\\d)(?:,?[ T]+(.+))?");
    private static final Pattern LONG_DATE = Pattern.compile("(\\d{4})[./-](\\d{1,2})[./-](\\d{1,2})(?:[ T]+(.+))?");
    private static final Pattern CLOCK =
            Pattern.compile("(?iU)(\\d{1,2})(:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?)\\s*(am|pm)?\\s*(Z|[+-]\\d\\d:\\d\\d)?");
    private static final Set<Class<?>> DATES =
            Set.of(LocalDate.class, LocalDateTime.class, Instant.class, OffsetDateTime.class);
    private static final Map<String, String> TRUTHS = Map.of(
            "wahr", "true", "falsch", "false", "vrai", "true", "faux", "false", "verdadero", "true", "falso", "false");

    private final Set<Character> marks = new HashSet<>();
    private final Set<Boolean> dayFirst = new HashSet<>();
    private String doubtfulNumber = "";
    private String doubtfulDate = "";
    private char mark = '.';
    private boolean readsDayFirst = true;

    /** Learns from one cell. */
    void observe(Field<?, ?> field, String cell) {
        var text = cell.strip();
        var date = SHORT_DATE.matcher(text);
        if (isNumber(field)) {
            var byPoint = number(text, '.');
            var byComma = number(text, ',');
            if (byPoint.isPresent() != byComma.isPresent()) {
                marks.add(byPoint.isPresent() ? '.' : ',');
            } else if (!byPoint.equals(byComma)) {
                doubtfulNumber = text;
            }
        } else if (DATES.contains(field.type()) && date.matches()) {
            int first = Integer.parseInt(date.group(1));
            int second = Integer.parseInt(date.group(2));
            if ((first > 12) != (second > 12)) {
                dayFirst.add(first > 12);
            } else if (first != second) {
                doubtfulDate = text;
            }
        }
    }

    /** Takes the answers, once every cell is observed. Gives the questions; one that has no value yet stops the import. */
    List<FormField> settle(boolean ownExport, Function<String, String> answers) {
        var questions = new ArrayList<FormField>();

        if (marks.size() > 1
                || (marks.isEmpty() && !doubtfulNumber.isEmpty() && !(ownExport && doubtfulNumber.contains(".")))) {
            questions.add(question(
                    "decimal",
                    doubtfulNumber,
                    "Which sign comes before the decimals?",
                    answers,
                    "point",
                    "A point: 1,234.5",
                    "comma",
                    "A comma: 1.234,5"));
            mark = questions.getLast().value().equals("comma") ? ',' : '.';
        } else {
            mark = marks.contains(',') ? ',' : '.';
        }
        if (dayFirst.size() > 1 || (dayFirst.isEmpty() && !doubtfulDate.isEmpty())) {
            questions.add(question(
                    "dates",
                    doubtfulDate,
                    "Do dates start with the day or the month?",
                    answers,
                    "day",
                    "The day: 31/12/2025",
                    "month",
                    "The month: 12/31/2025"));
            readsDayFirst = questions.getLast().value().equals("day");
        } else {
            readsDayFirst = !dayFirst.contains(false);
        }
        return questions;
    }

    /** The cell as {@link Field#parse} reads it. One that makes no sense is left for that to refuse. */
    String plain(Field<?, ?> field, String cell) {
        var text = cell.strip();
        if (isNumber(field)) {
            // Left as it is, a number with the other sign would be read after all.
            return number(text, mark).orElse(text.matches("[-+.,\\d]+") ? "?" : text);
        }
        return field.type() == String.class
                ? cell
                : field.type() == Boolean.class
                        ? TRUTHS.getOrDefault(text.toLowerCase(Locale.ROOT), text.toLowerCase(Locale.ROOT))
                        : field.type() == LocalTime.class
                                ? clock(text)
                                : DATES.contains(field.type()) ? date(field.type(), text) : text;
    }

    private String date(Class<?> type, String text) {
        var match = Stream.of(LONG_DATE, SHORT_DATE)
                .map(pattern -> pattern.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .orElse(null);
        if (match == null) {
            return text;
        }
        boolean yearFirst = match.group(1).length() == 4;
        int year = Integer.parseInt(match.group(yearFirst ? 1 : 3));
        // Two digits mean what they do in Excel: from 1930 to 2029.
        var day = String.format(
                Locale.ROOT,
                "%04d-%02d-%02d",
                yearFirst || match.group(3).length() == 4 ? year : year + (year < 30 ? 2000 : 1900),
                Integer.parseInt(match.group(yearFirst || readsDayFirst ? 2 : 1)),
                Integer.parseInt(match.group(yearFirst ? 3 : readsDayFirst ? 1 : 2)));
        var time = match.group(4) == null ? "00:00" : clock(match.group(4));
        if (type == LocalDate.class) {
            return time.matches("00:00(:00)?") ? day : text;
        }
        var full = day + "T" + time;
        return type == LocalDateTime.class
                ? full
                : Conversions.require(LocalDateTime.class)
                        .parse(full)
                        .map(local -> local.atZone(Localization.current().zone())
                                .toInstant()
                                .toString())
                        .orElse(full);
    }

    private static String clock(String text) {
        var match = CLOCK.matcher(text);
        if (!match.matches()) {
            return text;
        }
        int hour = Integer.parseInt(match.group(1));
        return String.format(
                        Locale.ROOT,
                        "%02d",
                        match.group(3) == null || hour > 12
                                ? hour
                                : hour % 12 + (match.group(3).equalsIgnoreCase("pm") ? 12 : 0))
                + match.group(2)
                + requireNonNullElse(match.group(4), "");
    }

    private static boolean isNumber(Field<?, ?> field) {
        return Number.class.isAssignableFrom(field.type());
    }

    /** Thousands may be set off by the other sign, a space or an apostrophe. */
    private static Optional<String> number(String text, char mark) {
        var grouping = "[" + (mark == '.' ? ',' : '.') + " '’\u00a0\u202f]";
        return Optional.of(text.replace('−', '-'))
                .filter(given -> given.length() <= 400
                        && given.matches("[-+]?(\\d*|[1-9]\\d{0,2}(" + grouping + "\\d{3})+)([" + mark
                                + "]\\d+)?([eE][-+]?\\d{1,3})?"))
                .map(given -> given.replaceAll(grouping, "").replace(mark, '.'));
    }

    private static FormField question(
            String name,
            String example,
            String label,
            Function<String, String> answers,
            String one,
            String oneLabel,
            String other,
            String otherLabel) {
        return new FormField(
                name,
                I18n.text(label),
                example.isEmpty()
                        ? I18n.text("The file has both.")
                        : I18n.text("The file has {example}, which could be either.", Map.of("example", example)),
                Widgets.RADIOS,
                true,
                Map.of(),
                List.of(
                        new FormField.Choice(one, I18n.text(oneLabel)),
                        new FormField.Choice(other, I18n.text(otherLabel))),
                Stream.of(answers.apply(name))
                        .filter(Set.of(one, other)::contains)
                        .toList(),
                List.of());
    }
}
