package dev.reinhardt.xlsx;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.admin.internal.transfer.Workbooks;
import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.i18n.I18n;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the values of a workbook. A formula gives the result that was saved with it. */
final class WorkbookReader {

    /** The longest text of a cell, with each character escaped. */
    private static final int LONGEST_WRITTEN = 7 * Workbooks.LONGEST_TEXT;

    private static final Pattern FAULT = Pattern.compile("#(NULL!|DIV/0!|VALUE!|REF!|NAME\\?|NUM!|N/A|SPILL!|CALC!)");

    /** What a format has beside its own letters: texts, escaped characters, colours and conditions. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i)general");

    private WorkbookReader() {}

    static <T> Optional<T> read(byte[] content, Function<Iterator<Workbooks.Row>, Optional<T>> reader) {
        try {
            Archives.requireSmall(content);
            try (var book = new ReadableWorkbook(new ByteArrayInputStream(content), new ReadingOptions(true, false))) {
                for (var sheet : book.getSheets()
                        .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                        .toList()) {
                    try (var rows = sheet.openStream()) {
                        var result = reader.apply(rows.map(WorkbookReader::row).iterator());
                        if (result.isPresent()) {
                            return result;
                        }
                    }
                }
                return Optional.empty();
            }
        } catch (ReinhardtException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library has no one exception for a file that is not as it expects.
            throw new BadRequestException(
                    I18n.text("This is no .xlsx workbook, or it is damaged. Save it again as .xlsx or CSV."));
        }
    }

    /** A spreadsheet also saves the empty cells that have a format. */
    private static Workbooks.Row row(Row row) {
        var cells = new ArrayList<@Nullable Object>();
        for (var cell : row) {
            cells.add(cell == null ? null : value(cell));
        }
        while (!cells.isEmpty() && cells.getLast() == null) {
            cells.removeLast();
        }
        return new Workbooks.Row(row.getRowNum(), cells);
    }

    private static @Nullable Object value(Cell cell) {
        if (cell.getType() == CellType.ERROR
                || (cell.getType() == CellType.FORMULA
                        && FAULT.matcher(String.valueOf(cell.getRawValue())).matches())) {
            return new Workbooks.Fault(String.valueOf(cell.getRawValue()));
        }
        return switch (cell.getValue()) {
            case null -> null;
            case String text when text.length() > LONGEST_WRITTEN -> new Workbooks.Fault("#VALUE!");
            case String text -> text.isEmpty() ? null : CellTexts.unescape(text);
            case BigDecimal number -> formatted(cell, number);
            case Object other -> other;
        };
    }

    /** Only its format tells a date from a number, and a postcode from one. */
    private static Object formatted(Cell cell, BigDecimal number) {
        if (Math.abs((long) number.scale()) > 400) {
            return new Workbooks.Fault("#NUM!");
        }
        int id = requireNonNullElse(cell.getDataFormatId(), 0);
        var format = DECORATION
                .matcher(requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("");
        boolean isTime = (id >= 18 && id <= 21) || (id >= 45 && id <= 47) || format.matches("(?i)[^dy]*[hs][^dy]*");
        boolean isDate = (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 50 && id <= 58)
                || format.matches("(?i).*[dy].*");
        if ((isTime || isDate) && number.signum() >= 0 && number.doubleValue() < 2_958_466) {
            return isTime && number.doubleValue() < 1 ? cell.asDate().toLocalTime() : cell.asDate();
        }
        return format.matches("0{2,20}")
                        && number.signum() >= 0
                        && number.scale() == 0
                        && number.precision() < format.length()
                ? format.substring(number.precision()) + number
                : number;
    }
}
