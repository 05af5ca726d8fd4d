package dev.reinhardt.db.query;

import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Internal;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;

/**
 * One page of a query's results.
 *
 * @param number counted from 1
 * @param size the most rows that a page has
 * @param count the rows of all pages
 */
public record ResultPage<T>(List<T> rows, long number, int size, long count) {
    /** The number of the last page. With no rows, there is one empty page. */
    public long pages() {
        return Math.max(1, Math.ceilDiv(count, size));
    }

    /** Whether a page follows this one. */
    public boolean hasNext() {
        return number < pages();
    }

    /** Whether a page comes before this one. */
    public boolean hasPrevious() {
        return number > 1;
    }

    /** The same page, with each row changed. */
    public <R> ResultPage<R> map(Function<? super T, R> change) {
        return new ResultPage<>(rows.stream().map(change).toList(), number, size, count);
    }

    /** {@code rows} is given the number of rows to pass over. */
    @Internal
    public static <T> ResultPage<T> read(long number, int size, LongSupplier count, LongFunction<List<T>> rows) {
        if (size < 1) {
            throw new ReinhardtException(ErrorKind.INVALID_LIMIT, "A page needs a size of 1 or more.");
        }
        var page = new ResultPage<T>(List.of(), number, size, count.getAsLong());
        if (number < 1 || number > page.pages()) {
            throw new ReinhardtException(
                    ErrorKind.INVALID_PAGE, "There is no page %d. The last is %d.".formatted(number, page.pages()));
        }
        return page.count == 0 ? page : new ResultPage<>(rows.apply((number - 1) * size), number, size, page.count);
    }
}
