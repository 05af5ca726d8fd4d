package dev.reinhardt.admin.internal.transfer;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** One cell of a file that is imported. */
record Cell(String text, Kind kind) {
    static final Cell EMPTY = new Cell("", Kind.BARE);

    enum Kind {
        /** In CSV, without quotes. Spaces around it do not count. */
        BARE,
        /** In CSV, within quotes. */
        QUOTED,
        /** A workbook's text. */
        TEXT,
        /** A workbook's number, truth or time, in the standard notation. */
        EXACT,
        FAULT
    }

    /** For a value of {@link Workbooks}. */
    static Cell of(@Nullable Object value) {
        return switch (value) {
            case null -> EMPTY;
            case String text -> new Cell(text, Kind.TEXT);
            case Workbooks.Fault fault -> new Cell(fault.text(), Kind.FAULT);
            case BigDecimal number ->
                new Cell(number.round(Workbooks.DIGITS).stripTrailingZeros().toPlainString(), Kind.EXACT);
            case LocalDateTime time when time.toLocalTime().equals(LocalTime.MIDNIGHT) -> of(time.toLocalDate());
            default -> new Cell(value.toString(), Kind.EXACT);
        };
    }

    boolean isBlank() {
        return text.isBlank();
    }

    /** With its spaces, and without the apostrophe that kept a formula from running. */
    String written() {
        return (kind == Kind.BARE || kind == Kind.QUOTED ? Formulas.restore(text) : text).replace("\r\n", "\n");
    }

    String meant() {
        return kind == Kind.BARE ? new Cell(text.strip(), kind).written() : written();
    }

    /** As database tools write a NULL. */
    boolean looksLikeNull() {
        return kind == Kind.BARE && isNullWord(text.strip());
    }

    static boolean isNullWord(String text) {
        return text.equals("NULL") || text.equals("\\N");
    }
}
