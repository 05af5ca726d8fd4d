package dev.reinhardt.admin.internal.transfer;

import static dev.reinhardt.admin.internal.transfer.Sheet.MAX_COLUMNS;
import static dev.reinhardt.admin.internal.transfer.Sheet.MAX_ROWS;
import static dev.reinhardt.admin.internal.transfer.Sheet.TITLE_ROWS;
import static dev.reinhardt.admin.internal.transfer.Sheet.refusal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldModifier;
import dev.reinhardt.admin.internal.transfer.Sheet.Line;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.internal.Texts;
import dev.reinhardt.i18n.I18n;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reads CSV as a spreadsheet or a database's tool saved it, under the separator that gives its header the most known names. */
final class CsvSheets {
    /** Follows the last line, so a quote that never closes shows by swallowing it. No text of a file has this character. */
    private static final String END = "\0";

    /** The library tells only a modifier whether a field had quotes, so this puts a mark before each. */
    private static final FieldModifier MARKING = new FieldModifier() {
        @Override
        public String modify(long line, int column, boolean quoted, String field) {
            return (quoted ? '"' : ' ') + field;
        }
    };

    private CsvSheets() {}

    /** {@code start} is its first bytes, in hex. */
    static Sheet read(byte[] content, String start, Charset codePage, Predicate<String> isKnown) {
        String text;
        boolean guessed = false;
        try {
            text = Texts.decode(content, null);
        } catch (Texts.UnreadableException e) {
            if (start.matches("efbbbf.*|fffe.*|feff.*")) {
                throw new BadRequestException("The file " + e.getMessage());
            }
            text = new String(content, codePage);
            guessed = true;
        }
        if (text.contains(END)) {
            throw refusal(I18n.mark("This is not a text file. Save the sheet as CSV, and send that."), 0);
        }
        text = text.replaceFirst("\u001a$", "") + "\n" + END;
        char best = ',';
        long bestScore = 0;
        int headerAt = 0;
        for (char separator : ",;\t|".toCharArray()) {
            var early = parse(text, separator, TITLE_ROWS);
            for (int i = 0; i < early.size(); i++) {
                int columns = early.get(i).cells().size();
                long known = early.get(i).texts().stream()
                        .filter(cell -> !cell.contains(END))
                        .filter(isKnown)
                        .count();
                long score = known == 0
                        ? 0
                        : known * 2 + (early.stream().skip(i).noneMatch(line -> line.overflows(columns)) ? 1 : 0);
                if (score > bestScore) {
                    best = separator;
                    bestScore = score;
                    headerAt = i;
                }
            }
        }
        if (bestScore == 0) {
            throw Sheet.noHeader();
        }
        var lines = parse(text, best, headerAt + MAX_ROWS + 3);
        if (lines.size() > headerAt + MAX_ROWS + 2) {
            throw Sheet.tooManyRows();
        }
        if (!lines.getLast().texts().equals(List.of(END))) {
            throw refusal(
                    I18n.mark("A quote that opens in the row at line {count} is never closed. Close it, or double it."),
                    lines.getLast().number());
        }
        return new Sheet(
                lines.get(headerAt).texts(),
                lines.subList(headerAt + 1, lines.size() - 1),
                best == ',' ? Sheet.Origin.COMMAS : Sheet.Origin.OTHER_SEPARATOR,
                guessed);
    }

    private static List<Line> parse(String text, char separator, int limit) {
        var lines = new ArrayList<Line>();
        try {
            CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(limit == TITLE_ROWS)
                    .trimWhitespacesAroundQuotes(
                            limit != TITLE_ROWS && separator != '\t' && text.contains(separator + " \""))
                    .build(
                            CsvRecordHandler.builder()
                                    .maxFields(MAX_COLUMNS)
                                    .fieldModifier(MARKING)
                                    .build(),
                            text)
                    .stream()
                    .map(row -> new Line(
                            row.getStartingLineNumber(),
                            row.getFields().stream().map(CsvSheets::cell).toList()))
                    .filter(line -> line.overflows(0))
                    .limit(limit)
                    .forEach(lines::add);
        } catch (CsvParseException e) {
            if (limit != TITLE_ROWS) {
                throw refusal(
                        I18n.mark(
                                "The row after line {count} has a stray quote, or more than 500 cells. Inside a quoted cell, write a quote twice."),
                        lines.isEmpty() ? 0 : lines.getLast().number());
            }
        }
        return lines;
    }

    private static Cell cell(String marked) {
        return new Cell(marked.substring(1), marked.charAt(0) == '"' ? Cell.Kind.QUOTED : Cell.Kind.BARE);
    }
}
