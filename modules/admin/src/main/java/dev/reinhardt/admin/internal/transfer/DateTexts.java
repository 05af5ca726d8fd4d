package dev.reinhardt.admin.internal.transfer;

import dev.reinhardt.core.internal.Lazy;
import dev.reinhardt.i18n.Localization;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.FormatStyle;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates as people and spreadsheets write them, where only one reading is possible. */
final class DateTexts {
    /** From 1927 to 2173. A smaller number is more likely a year, or a mistake. */
    private static final Pattern SERIAL = Pattern.compile("\\d{5}([.,]\\d{1,15})?");

    private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final List<String> DAYS = List.of(
            "d MMM uuuu",
            "d MMMM uuuu",
            "MMM d[,] uuuu",
            "MMMM d[,] uuuu",
            "d-MMM-uuuu",
            "d. MMM uuuu",
            "d. MMMM uuuu");
    private static final String TIME = "[[,] [h:mm[:ss] a][H:mm[:ss]]]";

    /** With named months, in the request's language and in English. The first of each is the admin's own. */
    private final Supplier<List<DateTimeFormatter>> formats =
            new Lazy<>(() -> Stream.of(Localization.current().language(), Locale.ENGLISH, Locale.UK)
                    .distinct()
                    .flatMap(language -> Stream.concat(
                                    Stream.of(localized(FormatStyle.SHORT, language), localized(null, language)),
                                    DAYS.stream().map(day -> day + TIME))
                            .map(pattern -> new DateTimeFormatterBuilder()
                                    .parseCaseInsensitive()
                                    .appendPattern(spaced(pattern))
                                    .toFormatter(language)
                                    .withResolverStyle(ResolverStyle.STRICT)))
                    .toList());

    private static String localized(@Nullable FormatStyle time, Locale language) {
        return DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                        FormatStyle.MEDIUM, time, IsoChronology.INSTANCE, language)
                .replace('y', 'u');
    }

    private static String spaced(String text) {
        return text.replaceAll("[\\s\u00a0\u202f]+", " ");
    }

    /** In ISO's form. A text that is none of these stays as it is. */
    String standard(String text) {
        if (SERIAL.matcher(text).matches()) {
            var days = new BigDecimal(text.replace(',', '.'));
            return DAY_ZERO.plusSeconds(days.multiply(BigDecimal.valueOf(86_400))
                            .setScale(0, RoundingMode.HALF_UP)
                            .longValue())
                    .toString();
        }
        if (text.length() > 60 || text.matches("\\d{4}-.*")) {
            return text;
        }
        for (var format : formats.get()) {
            try {
                return format.parseBest(spaced(text), LocalDateTime::from, LocalDate::from)
                        .toString();
            } catch (DateTimeParseException _) {
                // The next may fit.
            }
        }
        return text;
    }
}
