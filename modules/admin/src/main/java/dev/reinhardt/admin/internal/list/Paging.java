package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.internal.site.Facts;
import dev.reinhardt.admin.view.Link;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.i18n.I18n;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * Where a page stands among the results.
 *
 * @param count up to one past where the counting stopped, if it is not exact
 */
record Paging(long page, int size, long count, boolean exact) {
    private static final int AROUND = 2;

    /** Counting every row of a large table takes longer than all the rest, so at first the count stops some way past the page. */
    static Paging of(ListQuery<?> query, int size, Facts facts) {
        long limit = (query.page() - 1) * size + Facts.SMALL;
        long some = query.rows().unordered().limit(limit + 1).count();
        var all = some <= limit
                ? Optional.of(some)
                : facts.about(query.options().model, () -> query.rows().count());
        long count = all.orElse(some);
        return new Paging(Math.min(query.page(), Math.max(1, Math.ceilDiv(count, size))), size, count, all.isPresent());
    }

    long offset() {
        return (page - 1) * size;
    }

    boolean hasNext() {
        return offset() + size < count;
    }

    String total() {
        return exact
                ? Display.number(count)
                : I18n.text("more than {count}", Map.of("count", Display.number(count - 1)));
    }

    /** The first, the last if it is known, and those around this one. */
    List<Link> links(LongFunction<String> url) {
        long last = Math.ceilDiv(count, size);
        var numbers = new TreeSet<>(List.of(1L, exact ? last : 1));
        LongStream.rangeClosed(Math.max(1, page - AROUND), Math.min(last, page + AROUND))
                .forEach(numbers::add);
        var links = new ArrayList<Link>();
        var gap = new Link("…", "");
        long before = 0;
        for (long number : numbers) {
            if (number > before + 1) {
                links.add(gap);
            }
            links.add(new Link(Display.number(number), number == page ? "" : url.apply(number)));
            before = number;
        }
        return last <= 1 ? List.of() : exact ? links : Lists.concat(links, List.of(gap));
    }
}
