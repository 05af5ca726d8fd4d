package dev.reinhardt.admin.internal.list;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.admin.internal.site.AdminContext;
import dev.reinhardt.admin.internal.site.ModelOptions;
import dev.reinhardt.admin.internal.site.Preferences;
import dev.reinhardt.core.Escape;
import dev.reinhardt.db.Field;
import dev.reinhardt.db.OrderedExpr;
import java.util.function.BiFunction;

/** The pages of the rows before and after one, in the list that it was opened from. A URL is empty where there is no such row, or it is not known. */
public record Neighbours(String previousUrl, String nextUrl) {
    public static final Neighbours NONE = new Neighbours("", "");

    /** How far past the list's page a row is looked for. */
    private static final int SEARCHED = 1000;

    public static <M> Neighbours of(AdminContext context, ModelOptions<M> options, M row, String page) {
        return options.model.isKeyless()
                ? NONE
                : find(new ListQuery<>(context, options), options.model.key(), row, page);
    }

    private static <M, K> Neighbours find(ListQuery<M> query, Field<M, K> key, M row, String page) {
        var context = query.context();
        var model = key.model();
        int size = Layout.of(query.options(), context.request().query(), Preferences.of(context, model))
                .pageSize();
        long skipped = Math.max(0, (query.page() - 1) * size - 1);
        var keys = query.sorted()
                .offset(skipped)
                .limit(SEARCHED)
                .select(key.expr())
                .list();
        int at = keys.indexOf(key.get(row));
        BiFunction<K, Long, String> url =
                (value, number) -> context.url(model, Escape.url(key.format(value)) + "/" + page + "/")
                        + context.query("p", number <= 1 ? "" : number.toString());
        if (at >= 0) {
            return new Neighbours(
                    at == 0 ? "" : url.apply(keys.get(at - 1), (skipped + at - 1) / size + 1),
                    at == keys.size() - 1 ? "" : url.apply(keys.get(at + 1), (skipped + at + 1) / size + 1));
        }
        if (query.isByKey() && key.expr() instanceof OrderedExpr<M, K> ordered) {
            var own = requireNonNull(key.get(row));
            return new Neighbours(
                    query.rows()
                            .filter(ordered.gt(own))
                            .orderBy(ordered.asc())
                            .select(ordered)
                            .first()
                            .map(found -> url.apply(found, 1L))
                            .orElse(""),
                    query.rows()
                            .filter(ordered.lt(own))
                            .orderBy(ordered.desc())
                            .select(ordered)
                            .first()
                            .map(found -> url.apply(found, 1L))
                            .orElse(""));
        }
        return NONE;
    }
}
