package dev.reinhardt.db.internal.execution;

import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Listens to a channel of PostgreSQL. Only this class and the dialect need its driver. */
public final class Notifications {
    /** After so long with no news, it makes sure that the server is still there. */
    private static final int QUIET_SECONDS = 5;

    private Notifications() {}

    /**
     * Blocks for as long as a connection of its own lasts. It gives false at once if a pooler swaps that connection, which then hears nothing.
     * {@code ready} runs once no notification can be missed.
     */
    public static boolean listen(Executor executor, String channel, Runnable ready, Consumer<List<String>> payloads)
            throws SQLException {
        try (var connection = executor.connect();
                var statement = connection.createStatement()) {
            if (executor.dialect().swapsServers(connection, executor::connect)) {
                return false;
            }
            statement.execute("LISTEN " + channel);
            ready.run();
            while (true) {
                var arrived = connection.unwrap(PGConnection.class).getNotifications(QUIET_SECONDS * 1000);
                if (arrived.length > 0) {
                    payloads.accept(
                            Stream.of(arrived).map(PGNotification::getParameter).toList());
                } else if (!connection.isValid(QUIET_SECONDS)) {
                    return true;
                }
            }
        }
    }
}
