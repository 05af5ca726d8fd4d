package dev.reinhardt.live;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import dev.reinhardt.db.internal.changes.LiveTables;
import dev.reinhardt.http.Response;
import dev.reinhardt.live.internal.watch.Mailbox;
import dev.reinhardt.live.internal.watch.Reading;
import dev.reinhardt.live.internal.web.Streams;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs reads again after each commit that may affect them, in any process. Their models must be {@code @Live}. Inject it. Thread-safe.
 *
 * {@snippet :
 * return live.events(() -> Choices.objects(db).filter(Choices.QUESTION.eq(id)).list());
 * }
 */
public final class LiveQueries {
    private final Database db;
    private final Streams streams;
    private final Supplier<LiveTables> tables;

    LiveQueries(Database db, Streams streams, Supplier<LiveTables> tables) {
        this.db = db;
        this.streams = streams;
        this.tables = tables;
    }

    /**
     * The rows now, and again whenever they differ. The caller closes it.
     *
     * @throws ConfigurationException if the model is not {@code @Live}
     */
    public <M> Feed<List<M>> watch(QuerySet<M> rows) {
        if (!tables.get().names().contains(rows.model().tableName())) {
            throw new ConfigurationException("The changes of %s are not announced. Mark it @Live."
                    .formatted(rows.model().name()));
        }
        return watch(rows::list);
    }

    /**
     * What the block gives now, and again whenever that differs. A reader that falls behind gets only the latest result. The block runs on
     * other threads, for the viewer and in the language of this moment. It must only read, and must not return null. The caller closes the feed.
     */
    public <T> Feed<T> watch(Supplier<? extends T> reads) {
        if (db.inTransaction()) {
            throw new ConfigurationException(
                    "A live query follows what has been committed. Start it outside db.transaction.");
        }
        var mailbox = new Mailbox<Supplier<T>>();
        return new Feed<>(
                mailbox,
                streams.watchers().follow(Reading.<T>here(reads), outcome -> mailbox.put(this, outcome.value())));
    }

    /**
     * For a GET handler to return: server-sent events, with the block's result as JSON now and whenever it differs. Each result comes from running
     * the whole route again, with its guards, so the handler must only read. The stream ends when the route refuses or fails.
     */
    public Response events(Supplier<?> reads) {
        return streams.results(reads);
    }
}
