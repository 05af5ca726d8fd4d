package dev.reinhardt.db.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashSet;
import java.util.function.Supplier;
import org.postgresql.PGConnection;

/**
 * Finds out whether a pooler such as PgBouncer stands before PostgreSQL. In transaction mode it gives each transaction any of
 * its server connections, so a lock, setting or subscription that outlives the transaction would pass to another client.
 */
final class Poolers {
    private static final int ROUNDS = 4;

    private Poolers() {}

    /** A pooler makes up the process id that it tells a new client. This is true in any of its modes. */
    static boolean isPresent(Connection connection) throws SQLException {
        return connection.unwrap(PGConnection.class).getBackendPID() != serverProcess(connection);
    }

    /** Whether a pooler is seen to move this connection between servers, or to lend its server to another connection. */
    static boolean swapsServers(Connection connection, Supplier<Connection> connect) throws SQLException {
        if (!isPresent(connection)) {
            return false;
        }
        var own = new HashSet<Integer>();
        var others = new HashSet<Integer>();
        try (var other = connect.get()) {
            for (int round = 0; round < ROUNDS; round++) {
                // Twice in a row, or a pooler that takes two servers in turn would seem to keep one for each.
                own.add(serverProcess(connection));
                own.add(serverProcess(connection));
                others.add(serverProcess(other));
            }
        }
        return own.size() > 1 || others.size() > 1 || !Collections.disjoint(own, others);
    }

    private static int serverProcess(Connection connection) throws SQLException {
        try (var statement = connection.createStatement();
                var row = statement.executeQuery("SELECT pg_backend_pid()")) {
            row.next();
            return row.getInt(1);
        }
    }
}
