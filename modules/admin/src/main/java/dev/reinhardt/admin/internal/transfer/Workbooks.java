package dev.reinhardt.admin.internal.transfer;

import dev.reinhardt.core.internal.Lazy;
import java.io.IOException;
import java.io.OutputStream;
import java.math.MathContext;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes {@code .xlsx}. The module {@code reinhardt-xlsx} provides it as a service. A cell is null, a {@code String}, a {@code BigDecimal},
 * a {@code Boolean}, a {@code LocalDate}, a {@code LocalDateTime}, a {@code LocalTime} or, when read, a {@link Fault}.
 */
public interface Workbooks {
    Supplier<Optional<Workbooks>> INSTALLED =
            new Lazy<>(() -> ServiceLoader.load(Workbooks.class, Workbooks.class.getClassLoader())
                    .findFirst());

    /** What a spreadsheet keeps of a number. */
    MathContext DIGITS = new MathContext(15);

    /** What it keeps of a text. */
    int LONGEST_TEXT = 32_767;

    /** A formula's error, such as {@code #DIV/0!}. */
    record Fault(String text) {}

    /** Numbered from 1. */
    record Row(long number, List<@Nullable Object> cells) {}

    /** Holds only a few rows in memory. */
    void write(OutputStream out, String title, List<String> header, Iterator<List<@Nullable Object>> rows)
            throws IOException;

    /**
     * Gives the rows of each visible sheet in turn, until the reader has a result.
     *
     * @throws dev.reinhardt.core.errors.BadRequestException if the file is no workbook, or unpacks to too much
     */
    <T> Optional<T> read(byte[] content, Function<Iterator<Row>, Optional<T>> reader);
}
