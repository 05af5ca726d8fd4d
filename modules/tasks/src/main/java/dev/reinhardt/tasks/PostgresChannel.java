package dev.reinhardt.tasks;

import dev.reinhardt.db.Database;
import dev.reinhardt.tasks.internal.Subscriber;
import org.postgresql.PGConnection;

/** Tells the workers of other processes that there are tasks. Only this class needs PostgreSQL's driver. */
final class PostgresChannel {
    private PostgresChannel() {}

    static void send(Database db) {
        db.sql("NOTIFY reinhardt_tasks").execute();
    }

    static Subscriber listen(Database db, Runnable wake) {
        return new Subscriber("PostgreSQL", () -> {
            try (var connection = db.connect();
                    var statement = connection.createStatement()) {
                statement.execute("LISTEN reinhardt_tasks");
                do {
                    wake.run();
                } while (connection.unwrap(PGConnection.class).getNotifications(30_000).length > 0
                        || connection.isValid(10));
            }
        });
    }
}
