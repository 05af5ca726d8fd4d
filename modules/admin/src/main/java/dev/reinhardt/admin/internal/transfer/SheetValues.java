package dev.reinhardt.admin.internal.transfer;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.db.Field;
import dev.reinhardt.db.internal.Misfits;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.i18n.Localization;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a workbook's cell holds of a field. A value that a spreadsheet would damage goes as text. */
final class SheetValues {
    /** Before this, spreadsheets disagree on the number of a day. */
    private static final LocalDate FIRST_DAY = LocalDate.of(1900, 3, 1);

    private SheetValues() {}

    static <M> @Nullable Object of(Field<M, ?> field, M row) {
        var unfit = Misfits.in(field, row);
        if (unfit.isPresent()) {
            return unfit.get().stored() == null ? null : text(unfit.get().toString());
        }
        var value = field.get(row);
        return value == null ? null : typed(value).orElseGet(() -> text(requireNonNull(Keys.text(field, row))));
    }

    private static Optional<Object> typed(Object value) {
        return switch (value) {
            case Boolean _ -> Optional.of(value);
            case Double number -> Optional.of(number).filter(Double::isFinite).map(BigDecimal::valueOf);
            case BigDecimal _, Long _, Integer _, Short _ ->
                Optional.<Object>of(new BigDecimal(value.toString()))
                        .filter(number ->
                                ((BigDecimal) number).stripTrailingZeros().precision()
                                        <= Workbooks.DIGITS.getPrecision());
            case LocalDate day -> day.isBefore(FIRST_DAY) || day.getYear() > 9999 ? Optional.empty() : Optional.of(day);
            case LocalDateTime time -> typed(time.toLocalDate()).map(_ -> time.truncatedTo(ChronoUnit.MILLIS));
            case Instant time ->
                typed(LocalDateTime.ofInstant(time, Localization.current().zone()));
            case LocalTime time -> Optional.of(time.truncatedTo(ChronoUnit.MILLIS));
            default -> Optional.empty();
        };
    }

    private static String text(String whole) {
        int end = Workbooks.LONGEST_TEXT - 1;
        return whole.length() <= Workbooks.LONGEST_TEXT
                ? whole
                : whole.substring(0, Character.isLowSurrogate(whole.charAt(end)) ? end - 1 : end) + "…";
    }
}
