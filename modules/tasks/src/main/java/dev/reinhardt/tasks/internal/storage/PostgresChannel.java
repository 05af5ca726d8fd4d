package dev.reinhardt.tasks.internal.storage;

import dev.reinhardt.core.internal.Subscriber;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.internal.execution.Notifications;
import dev.reinhardt.tasks.Worker;
import org.slf4j.LoggerFactory;

/** Tells the workers of other processes that there are tasks.  */
final class PostgresChannel {
    private PostgresChannel() {}

    static void send(Database db) {
        db.sql("NOTIFY reinhardt_tasks").execute();
    }

    static Subscriber listen(Database db, Runnable wake) {
        return new Subscriber("tasks", "hear of new tasks from PostgreSQL", () -> {
            if (Notifications.listen(db.executor(), "reinhardt_tasks", wake, _ -> wake.run())) {
                return true;
            }
            LoggerFactory.getLogger(Worker.class)
                    .info(
                            "A pooler swaps this worker's connections, so it cannot listen. It finds the tasks of other processes within tasks.poll_interval.");
            return false;
        });
    }
}
