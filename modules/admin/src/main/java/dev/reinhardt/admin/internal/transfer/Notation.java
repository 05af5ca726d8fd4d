package dev.reinhardt.admin.internal.transfer;

import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.Field;
import dev.reinhardt.forms.ConstantLabels;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a file writes its numbers, its dates and what is empty. What its own cells do not settle is asked, and never guessed. */
final class Notation {
    private static final Pattern SHORT_DATE =
            Pattern.compile("(\\d{1,2})[./-] ?(\\d{1,2})[./-] ?(\\d{4}|\\d\\d)(?:,?[ T]+(.+))?");
    private static final Set<Class<?>> DATES =
            Set.of(LocalDate.class, LocalDateTime.class, Instant.class, OffsetDateTime.class);
    private static final Map<String, String> TRUTHS = Map.of(
            "wahr", "true", "falsch", "false", "vrai", "true", "faux", "false", "verdadero", "true", "falso", "false");

    private static final Pattern CURRENCY = Pattern.compile("(?U)(?:[A-Z]{0,2}\\p{Sc}|\\b[A-Z]{3}\\b)");

    private final DateTexts dates = new DateTexts();

    /** The signs of money in each column. */
    private final Map<Field<?, ?>, Set<String>> currencies = new HashMap<>();

    private String nullWord = "";
    private boolean readsNull;
    private final Set<Character> marks = new HashSet<>();
    private final Set<Boolean> dayFirst = new HashSet<>();
    private String doubtfulNumber = "";
    private String doubtfulDate = "";
    private char mark = '.';
    private boolean readsDayFirst = true;

    /** Learns from one cell. */
    void observe(Field<?, ?> field, Cell cell) {
        if (cell.looksLikeNull()) {
            nullWord = cell.text().strip();
        }
        var text = cell.kind() == Cell.Kind.EXACT ? "" : cell.meant().strip();
        var date = SHORT_DATE.matcher(text);
        if (isNumber(field)) {
            CURRENCY.matcher(text)
                    .results()
                    .limit(2)
                    .forEach(sign -> currencies
                            .computeIfAbsent(field, _ -> new HashSet<>())
                            .add(sign.group()));
            text = withoutCurrency(text);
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
                    I18n.mark("Which sign comes before the decimals?"),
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
                    I18n.mark("Do dates start with the day or the month?"),
                    answers,
                    "day",
                    I18n.mark("The day: 31/12/2025"),
                    "month",
                    I18n.mark("The month: 12/31/2025")));
            readsDayFirst = questions.getLast().value().equals("day");
        } else {
            readsDayFirst = !dayFirst.contains(false);
        }
        if (!nullWord.isEmpty()) {
            questions.add(question(
                    "nulls",
                    nullWord,
                    I18n.mark("Is this an empty cell, or a text?"),
                    answers,
                    "empty",
                    I18n.mark("Empty"),
                    "text",
                    I18n.mark("Text")));
            readsNull = questions.getLast().value().equals("empty");
        }
        return questions;
    }

    /** The cell as {@link Field#parse} reads it. One that makes no sense is left for that to refuse. */
    String plain(Field<?, ?> field, Cell cell) {
        var text = cell.meant().strip();
        if (isNumber(field)) {
            // Amounts in several currencies cannot be one column of numbers.
            var bare = currencies.getOrDefault(field, Set.of()).size() == 1 ? withoutCurrency(text) : text;
            // Left as it is, a number with the other sign would be read after all.
            var number = cell.kind() == Cell.Kind.EXACT
                    ? text
                    : number(bare, mark).orElse(bare.matches("[-+.,\\d]+") ? "?" : text);
            return field.column().type().isInteger() ? number.replaceFirst("(?<=\\d)\\.0+$", "") : number;
        }
        if (field.type().isEnum()) {
            return byLabel(field.type(), text);
        }
        if (field.type() == Boolean.class) {
            return TRUTHS.getOrDefault(text.toLowerCase(Locale.ROOT), text);
        }
        return field.type() == String.class
                ? cell.meant()
                : DATES.contains(field.type())
                        ? date(
                                field.type(),
                                SHORT_DATE.matcher(text).matches() ? yearFirst(text) : dates.standard(text))
                        : text;
    }

    /** Whether the cell stands for no value, as its owner has said. */
    boolean isNull(Cell cell) {
        return readsNull && cell.looksLikeNull();
    }

    /** Also reads the brackets in which an accountant puts what is negative. */
    static String withoutCurrency(String text) {
        var bare = CURRENCY.matcher(text).replaceFirst("").replaceAll("(?U)^\\s+|\\s+$|(?<=^-)\\s+", "");
        return bare.equals(text) ? text : bare.replaceFirst("^\\((.+)\\)$", "-$1");
    }

    /** The one part of a date that a file's own notation decides. */
    private String yearFirst(String text) {
        var date = SHORT_DATE.matcher(text);
        if (!date.matches()) {
            return text;
        }
        int year = Integer.parseInt(date.group(3));
        // Two digits mean what they do in Excel: from 1930 to 2029.
        var fullYear = date.group(3).length() == 4 ? date.group(3) : Integer.toString(year + (year < 30 ? 2000 : 1900));
        var day = fullYear + "-" + date.group(readsDayFirst ? 2 : 1) + "-" + date.group(readsDayFirst ? 1 : 2);
        return date.group(4) == null ? day : day + " " + date.group(4);
    }

    /** A spreadsheet adds midnight to a date, and drops it from a time. */
    private static String date(Class<?> type, String text) {
        if (type == LocalDate.class) {
            return Conversions.require(LocalDateTime.class)
                    .parse(text)
                    .filter(time -> time.toLocalTime().equals(LocalTime.MIDNIGHT))
                    .map(time -> time.toLocalDate().toString())
                    .orElse(text);
        }
        var full = Conversions.require(LocalDate.class)
                .parse(text)
                .map(day -> day.atStartOfDay().toString())
                .orElse(text);
        return type == LocalDateTime.class
                ? full
                : Conversions.inZone(full, Localization.current().zone());
    }

    private static boolean isNumber(Field<?, ?> field) {
        return Number.class.isAssignableFrom(field.type());
    }

    /** Thousands may be set off by the other sign, a space or an apostrophe. */
    static Optional<String> number(String text, char mark) {
        var grouping = "[" + (mark == '.' ? ',' : '.') + " '’\u00a0\u202f]";
        return Optional.of(text.replace('−', '-'))
                .filter(given -> given.length() <= 400
                        && given.matches("[-+]?(\\d*|[1-9]\\d{0,2}(" + grouping + "\\d{3})+)([" + mark
                                + "]\\d+)?([eE][-+]?\\d{1,3})?"))
                .map(given -> given.replaceAll(grouping, "").replace(mark, '.'));
    }

    static FormField question(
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

    /** A constant's name wins over another's label. */
    private static String byLabel(Class<?> type, String text) {
        if (Conversions.require(type).parse(text).isPresent()) {
            return text;
        }
        var labelled = Stream.of(type.getEnumConstants())
                .map(constant -> (Enum<?>) constant)
                .filter(constant -> ConstantLabels.of(constant).equalsIgnoreCase(text))
                .toList();
        return labelled.size() == 1 ? labelled.getFirst().name() : text;
    }
}
