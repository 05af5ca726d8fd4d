package dev.reinhardt.rest;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.Escape;
import dev.reinhardt.core.Signer;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Conversions;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.http.Operation;
import dev.reinhardt.http.Request;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Cuts a query set into pages by a request's query. A size above the maximum counts as the maximum. Immutable. */
public final class Paginator {
    private enum Style {
        PAGES,
        OFFSETS,
        CURSORS
    }

    /** What a cursor holds, in format 1. */
    record Cursor(int format, boolean backward, List<@Nullable String> position) {}

    private final Style style;
    private final int size;
    private final int maxSize;

    private Paginator(Style style, int size, int maxSize) {
        if (size < 1 || maxSize < size) {
            throw new ConfigurationException("A page needs a size from 1 to its maximum size.");
        }
        this.style = style;
        this.size = size;
        this.maxSize = maxSize;
    }

    /** By {@code ?page=2&page_size=50}. A page past the last is a 400. */
    public static Paginator pages(int size, int maxSize) {
        return new Paginator(Style.PAGES, size, maxSize);
    }

    /** By {@code ?offset=100&limit=50}. */
    public static Paginator offsets(int size, int maxSize) {
        return new Paginator(Style.OFFSETS, size, maxSize);
    }

    /** By a signed {@code ?cursor=...&page_size=50}. With an index on the order, every page costs the same, and writes shift none. */
    public static Paginator cursors(int size, int maxSize) {
        return new Paginator(Style.CURSORS, size, maxSize);
    }

    public <M> Page<M> page(Request request, QuerySet<M> rows) {
        int limit = (int) Math.min(maxSize, number(request, sizeName(), size, 1, ErrorKind.INVALID_LIMIT));
        if (style == Style.CURSORS) {
            return byCursor(request, rows, limit);
        }
        if (style == Style.PAGES) {
            var page = rows.page(number(request, "page", 1, 1, ErrorKind.INVALID_PAGE), limit);
            return new Page<>(
                    page.count(),
                    page.hasNext() ? link(request, "page", Long.toString(page.number() + 1)) : null,
                    page.hasPrevious() ? link(request, "page", Long.toString(page.number() - 1)) : null,
                    page.rows());
        }
        long count = rows.count();
        long offset = number(request, "offset", 0, 0, ErrorKind.INVALID_LIMIT);
        return new Page<>(
                count,
                offset < count - limit ? link(request, "offset", Long.toString(offset + limit)) : null,
                offset > 0 ? link(request, "offset", Long.toString(Math.max(0, offset - limit))) : null,
                rows.offset(offset).limit(limit).list());
    }

    List<Operation.Parameter> parameters() {
        return List.of(
                new Operation.Parameter(
                        "query", positionName(), style == Style.CURSORS ? String.class : Long.class, false),
                new Operation.Parameter("query", sizeName(), Integer.class, false));
    }

    private <M> Page<M> byCursor(Request request, QuerySet<M> rows, int limit) {
        // A cursor is good only for the order that it was made in.
        var sql = rows.sql();
        var signer = request.injector()
                .get(Signer.class)
                .forPurpose("cursor " + rows.model() + sql.substring(Math.max(0, sql.lastIndexOf(" ORDER BY "))));
        var cursor = request.query()
                .get("cursor")
                .map(text -> readCursor(signer, text))
                .orElse(new Cursor(1, false, List.of()));
        var slice = rows.slice(cursor.position, cursor.backward, limit);
        Function<Cursor, String> link =
                other -> link(request, "cursor", signer.sign(JsonMapper.shared().writeValueAsString(other)));
        boolean cameFromSomewhere = !cursor.position.isEmpty();
        return new Page<>(
                null,
                (cursor.backward ? cameFromSomewhere : slice.more())
                        ? link.apply(new Cursor(1, false, slice.last()))
                        : null,
                (cursor.backward ? slice.more() : cameFromSomewhere)
                        ? link.apply(new Cursor(1, true, slice.first()))
                        : null,
                slice.rows());
    }

    private static Cursor readCursor(Signer signer, String text) {
        var json = signer.verify(text)
                .orElseThrow(() -> new ReinhardtException(
                        ErrorKind.INVALID_CURSOR,
                        "This cursor is not one of this list in this order. Start from the first page."));
        return JsonMapper.shared().readValue(json, Cursor.class);
    }

    private String positionName() {
        return style == Style.PAGES ? "page" : style == Style.OFFSETS ? "offset" : "cursor";
    }

    private String sizeName() {
        return style == Style.OFFSETS ? "limit" : "page_size";
    }

    private static long number(Request request, String name, long fallback, long min, ErrorKind kind) {
        return request.query()
                .get(name)
                .map(text -> Conversions.require(Long.class)
                        .parse(text)
                        .filter(number -> number >= min)
                        .orElseThrow(() -> new ReinhardtException(
                                kind, "%s must be an integer of %d or more.".formatted(name, min))))
                .orElse(fallback);
    }

    private static String link(Request request, String name, String value) {
        var query = request.query();
        var others = query.names().stream()
                .filter(other -> !other.equals(name))
                .flatMap(other -> query.all(other).stream().map(kept -> Escape.url(other) + "=" + Escape.url(kept)));
        return request.absoluteUrl(request.path())
                + Stream.concat(others, Stream.of(name + "=" + Escape.url(value)))
                        .collect(joining("&", "?", ""));
    }
}
