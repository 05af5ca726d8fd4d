package dev.reinhardt.xlsx;

import java.util.function.Function;
import java.io.IOException;
import dev.reinhardt.core.internal.Internal;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import java.io.OutputStream;
import dev.reinhardt.admin.internal.transfer.Workbooks;
/** The service that the admin looks for. */
@Internal
public final class ExcelWorkbooks implements Workbooks {
    public ExcelWorkbooks() {}

    @Override
    public void write(OutputStream out, String title, List<String> header, Iterator<List<@Nullable Object>> rows) throws IOException {
        WorkbookWriter.write(out, title, header, rows);
    }

    @Override
    public <T> Optional<T> read(byte[] content, Function<Iterator<Workbooks.Row>, Optional<T>> reader) {
        return WorkbookReader.read(content, reader);
    }
}
