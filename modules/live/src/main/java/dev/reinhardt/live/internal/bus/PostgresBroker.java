package dev.reinhardt.live.internal.bus;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.internal.execution.Notifications;
import dev.reinhardt.db.internal.sql.Sql;
import dev.reinhardt.db.internal.sql.SqlExpression;
import dev.reinhardt.db.schema.SqlType;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;

/**
 * Sends with NOTIFY. A process behind a pooler cannot listen, so it makes the head of the table and polls. Once that is there, every sender
 * writes to the table too.
 */
record PostgresBroker(Database db, TableBroker table) implements Broker {
    private static final String CHANNEL = "reinhardt_live";
    private static final String SEND = """
            WITH head AS (UPDATE reinhardt_live_head SET latest = latest + 1 RETURNING latest),
            line AS (INSERT INTO reinhardt_live_notice (serial_number, content) SELECT latest, ? FROM head)
            SELECT (SELECT MAX(latest) FROM head), pg_notify('reinhardt_live', ?)""";

    /** For the senders that did not see a new head to commit. */
    private static final Duration SETTLING = Duration.ofSeconds(1);

    @Override
    public boolean joins(Database other) {
        return db.equals(other);
    }

    @Override
    public void send(String notice) {
        var text = new SqlExpression.Param(SqlType.TEXT, notice);
        long number = db.executor()
                .query(new Sql(SEND, List.of(text, text)), row -> row.getLong(1))
                .getFirst();
        if (number > 0) {
            table.trim(number);
        }
    }

    @Override
    public void listen(Listener listener) throws SQLException, InterruptedException {
        if (!Notifications.listen(
                db.executor(), CHANNEL, listener::connected, notices -> notices.forEach(listener::received))) {
            table.open();
            Thread.sleep(SETTLING);
            table.listen(listener);
        }
    }
}
