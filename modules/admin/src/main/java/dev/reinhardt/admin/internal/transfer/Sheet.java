package dev.reinhardt.admin.internal.transfer;

import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.i18n.I18n;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * The table in a file, from its header on.
 *
 * @param guessedCharset whether it is not Unicode, and so was read in the code page that was given
 */
record Sheet(List<String> header, List<Line> lines, Origin origin, boolean guessedCharset) {
    static final int MAX_ROWS = 20_000;
    static final int MAX_COLUMNS = 500;
    static final int TITLE_ROWS = 50;

    /** A workbook can name one long text in every cell. */
    private static final long MAX_CHARACTERS = 50_000_000;

    enum Origin {
        COMMAS,
        OTHER_SEPARATOR,
        WORKBOOK
    }

    /** A row that is not empty, and the line of the file that it starts on. */
    record Line(long number, List<Cell> cells) {
        Cell cell(int column) {
            return column < cells.size() ? cells.get(column) : Cell.EMPTY;
        }

        List<String> texts() {
            return cells.stream().map(Cell::text).toList();
        }

        boolean overflows(int columns) {
            return cells.stream().skip(columns).anyMatch(cell -> !cell.isBlank());
        }
    }

    /** The header is the early row with the most known names. Throws a {@link BadRequestException} that says what is wrong. */
    static Sheet read(byte[] content, Charset codePage, Predicate<String> isKnown) {
        var start = HexFormat.of().formatHex(content, 0, Math.min(4, content.length));
        if (start.equals("d0cf11e0")) {
            throw refusal(
                    I18n.mark(
                            "This workbook is in the old format, or has a password. Save it as .xlsx or CSV, with none."),
                    0);
        }
        if (!start.equals("504b0304")) {
            return CsvSheets.read(content, start, codePage, isKnown);
        }
        return Workbooks.INSTALLED
                .get()
                .orElseThrow(() -> refusal(
                        I18n.mark("This is a workbook or an archive. Save the sheet as CSV, and send that."), 0))
                .read(content, rows -> ofRows(rows, isKnown))
                .orElseThrow(Sheet::noHeader);
    }

    private static Optional<Sheet> ofRows(Iterator<Workbooks.Row> rows, Predicate<String> isKnown) {
        var lines = new ArrayList<Line>();
        fill(lines, rows, TITLE_ROWS);
        ToLongFunction<Line> known =
                line -> line.texts().stream().filter(isKnown).count();
        var header = lines.stream()
                .max(Comparator.comparingLong(known))
                .filter(line -> known.applyAsLong(line) > 0)
                .orElse(null);
        if (header == null) {
            return Optional.empty();
        }
        lines.subList(0, lines.indexOf(header) + 1).clear();
        fill(lines, rows, MAX_ROWS + 1);
        if (lines.size() > MAX_ROWS) {
            throw tooManyRows();
        }
        return Optional.of(new Sheet(header.texts(), lines, Origin.WORKBOOK, false));
    }

    private static void fill(List<Line> lines, Iterator<Workbooks.Row> rows, int most) {
        long characters = 0;
        while (lines.size() < most && rows.hasNext()) {
            var row = rows.next();
            characters += row.cells().stream()
                    .mapToLong(cell -> cell instanceof String text ? text.length() : 1)
                    .sum();
            if (row.cells().size() > MAX_COLUMNS || characters > MAX_CHARACTERS) {
                throw refusal(
                        I18n.mark(
                                "The sheet has more than 500 columns or 50 million characters, at row {count}. Split it."),
                        row.number());
            }
            var line = new Line(row.number(), row.cells().stream().map(Cell::of).toList());
            if (line.overflows(0)) {
                lines.add(line);
            }
        }
    }

    static BadRequestException noHeader() {
        return refusal(
                I18n.mark(
                        "None of the first {count} rows names a column. Put a header above the data, and close any open quote."),
                TITLE_ROWS);
    }

    static BadRequestException tooManyRows() {
        return refusal(I18n.mark("A file may have {count} rows. Split it."), MAX_ROWS);
    }

    static BadRequestException refusal(String message, long count) {
        return new BadRequestException(I18n.text(message, Map.of("count", Display.number(count))));
    }
}
