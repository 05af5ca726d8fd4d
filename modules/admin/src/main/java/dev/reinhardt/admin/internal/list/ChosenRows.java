package dev.reinhardt.admin.internal.list;

import dev.reinhardt.admin.internal.job.Progress;
import dev.reinhardt.admin.internal.site.Display;
import dev.reinhardt.admin.work.Selection;
import dev.reinhardt.core.errors.ConflictException;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.internal.Lists;
import dev.reinhardt.forms.internal.Keys;
import dev.reinhardt.http.Request;
import dev.reinhardt.i18n.I18n;
import java.util.Map;
import java.util.function.Consumer;

/** The rows of one action. */
record ChosenRows<M>(Request request, QuerySet<M> rows, Progress reports) implements Selection<M> {
    private static final int MAX_ROWS = 100_000;
    private static final int LOCKED_AT_ONCE = 500;

    /** By their keys, since the work may take a row out of the filter. */
    @Override
    public void forEach(Consumer<? super M> work) {
        var model = rows.model();
        var keys = rows.orderBy(model.key().expr().asc())
                .limit(MAX_ROWS + 1)
                .select(model.key().expr())
                .list();
        if (keys.size() > MAX_ROWS) {
            throw new ConflictException(I18n.text(
                    "This works on up to {count} rows. Narrow the list.", Map.of("count", Display.number(MAX_ROWS))));
        }
        long done = 0;
        for (var some : Lists.chunks(keys, LOCKED_AT_ONCE)) {
            for (var row : model.objects(rows.db())
                    .filter(Keys.in(model.key(), some))
                    .orderBy(model.key().expr().asc())
                    .forUpdate()
                    .list()) {
                progress(done++, keys.size());
                work.accept(row);
            }
        }
    }

    @Override
    public void progress(long done, long total) {
        reports.at(done, total);
    }
}
