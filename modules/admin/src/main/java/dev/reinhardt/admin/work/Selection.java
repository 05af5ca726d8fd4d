package dev.reinhardt.admin.work;

import dev.reinhardt.db.QuerySet;
import dev.reinhardt.http.Request;
import java.util.function.Consumer;

/** The rows that an action was started on. It belongs to the action's thread and transaction. */
public interface Selection<M> {
    /** That of the person who started it. In a task, it is a copy without their credentials. */
    Request request();

    QuerySet<M> rows();

    /** Gives each row in turn, locked and as it is now, and reports the progress. It takes up to 100,000 rows. */
    void forEach(Consumer<? super M> work);

    /** Says how far the work is. Only a task shows it. */
    void progress(long done, long total);
}
