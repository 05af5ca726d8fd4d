package dev.reinhardt.server;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.internal.HttpConnection;
import org.eclipse.jetty.util.component.AbstractLifeCycle;

/** Closes connections that drip their headers. The idle timeout never would, since each byte resets it. */
final class SlowHeaders extends AbstractLifeCycle {
    /** One request of a connection. */
    private record Message(HttpConnection connection, long number) {}

    private final ServerConnector connector;
    private final Duration limit;
    private final Thread sweeper = Thread.ofVirtual().name("slow-headers").unstarted(this::sweep);

    SlowHeaders(ServerConnector connector, Duration limit) {
        this.connector = connector;
        this.limit = limit;
    }

    @Override
    protected void doStart() {
        sweeper.start();
    }

    @Override
    protected void doStop() {
        sweeper.interrupt();
    }

    /** The parser changes while it is read here, so no single look at it counts: only the same request, seen at every sweep. */
    private void sweep() {
        var firstSeen = Map.<Message, Long>of();
        while (pause()) {
            var seen = new HashMap<Message, Long>();
            long now = System.nanoTime();
            for (var end : connector.getConnectedEndPoints()) {
                var connection = end.getConnection() instanceof org.eclipse.jetty.io.ssl.SslConnection tls
                        ? tls.getSslEndPoint().getConnection()
                        : end.getConnection();
                if (connection instanceof HttpConnection http
                        && !http.getParser().isStart()
                        && http.getParser().inHeaderState()) {
                    var message = new Message(http, http.getMessagesIn());
                    long since = firstSeen.getOrDefault(message, now);
                    seen.put(message, since);
                    if (now - since >= limit.toNanos()) {
                        end.close();
                    }
                }
            }
            firstSeen = seen;
        }
    }

    private boolean pause() {
        try {
            Thread.sleep(Math.max(50, limit.toMillis() / 4));
            return true;
        } catch (InterruptedException e) {
            return false;
        }
    }
}
