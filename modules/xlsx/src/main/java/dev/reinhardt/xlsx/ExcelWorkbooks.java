package dev.reinhardt.xlsx;

import dev.reinhardt.admin.internal.transfer.Workbooks;
import dev.reinhardt.core.internal.Internal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The service that the admin looks for. */
@Internal
public final class ExcelWorkbooks implements Workbooks {
    public ExcelWorkbooks() {}

    @Override
    public void write(OutputStream out, String title, List<String> header, Iterator<List<@Nullable Object>> rows)
            throws IOException {
        WorkbookWriter.write(out, title, header, rows);
    }

    @Override
    public <T> Optional<T> read(byte[] content, Function<Iterator<Workbooks.Row>, Optional<T>> reader) {
        return WorkbookReader.read(content, reader);
    }
}
