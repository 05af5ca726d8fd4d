package dev.reinhardt.xlsx;

import dev.reinhardt.forms.internal.Captions;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Streams rows into a workbook. Texts stand in their cells, since a table of them would have to stay in memory. */
final class WorkbookWriter {
    /** A sheet has no room for more, beside its header. */
    private static final int ROWS_IN_A_SHEET = 1_048_575;

    private static final int ROWS_IN_MEMORY = 500;
    private static final int LONGEST_TITLE = 24;
    private static final double WIDTH = 20;
    private static final double MILLIS_IN_A_DAY = 86_400_000;
    private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    private WorkbookWriter() {}

    /** The workbook is not closed after a failure, which would make a part of the rows look like all of them. */
    static void write(OutputStream out, String title, List<String> header, Iterator<List<@Nullable Object>> rows)
            throws IOException {
        var book = new Workbook(out, "Reinhardt", null);
        var name = Captions.shortened(title.replaceAll("[\\\\/?*:\\[\\]']", " "), LONGEST_TITLE);
        for (int number = 1; number == 1 || rows.hasNext(); number++) {
            var sheet = book.newWorksheet(number == 1 ? name : name + " " + number);
            sheet.freezePane(0, 1);
            for (int column = 0; column < header.size(); column++) {
                sheet.width(column, WIDTH);
                sheet.inlineString(0, column, header.get(column));
                sheet.style(0, column).bold().set();
            }
            for (int row = 1; row <= ROWS_IN_A_SHEET && rows.hasNext(); row++) {
                if (row % ROWS_IN_MEMORY == 0) {
                    sheet.flush();
                }
                var cells = rows.next();
                for (int column = 0; column < cells.size(); column++) {
                    write(sheet, row, column, cells.get(column));
                }
            }
            sheet.finish();
        }
        book.finish();
    }

    private static void write(Worksheet sheet, int row, int column, @Nullable Object value) {
        switch (value) {
            case null -> {}
            case Boolean truth -> sheet.value(row, column, truth);
            case BigDecimal number ->
                number(
                        sheet,
                        row,
                        column,
                        number,
                        number.scale() > 0 && number.scale() < 10 ? "0." + "0".repeat(number.scale()) : "General");
            case LocalDate day -> number(sheet, row, column, serial(day.atStartOfDay()), "yyyy-mm-dd");
            case LocalDateTime time -> number(sheet, row, column, serial(time), "yyyy-mm-dd hh:mm:ss");
            case LocalTime time -> number(sheet, row, column, serial(DAY_ZERO.with(time)), "hh:mm:ss");
            default -> text(sheet, row, column, CellTexts.escape(value.toString()));
        }
    }

    private static double serial(LocalDateTime time) {
        return (double) ChronoUnit.MILLIS.between(DAY_ZERO, time) / MILLIS_IN_A_DAY;
    }

    private static void number(Worksheet sheet, int row, int column, Number value, String format) {
        sheet.value(row, column, value);
        if (!format.equals("General")) {
            sheet.style(row, column).format(format).set();
        }
    }

    /** Only the library's rich text keeps spaces at the ends. The format keeps it a text when somebody edits the cell. */
    private static void text(Worksheet sheet, int row, int column, String text) {
        if (!text.isEmpty()) {
            sheet.inlineString(row, column, RichText.builder().run(text).end().build());
            sheet.style(row, column).format("@").set();
        }
    }
}
