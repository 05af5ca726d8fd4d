package dev.reinhardt.server;

import java.time.Duration;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.internal.HttpConnection;
import org.eclipse.jetty.util.component.AbstractLifeCycle;

/** Closes connections that drip their headers. The idle timeout never would, since each byte resets it. */
final class SlowHeaders extends AbstractLifeCycle {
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

    private void sweep() {
        while (pause()) {
            for (var end : connector.getConnectedEndPoints()) {
                var connection = end.getConnection() instanceof org.eclipse.jetty.io.ssl.SslConnection tls
                        ? tls.getSslEndPoint().getConnection()
                        : end.getConnection();
                if (connection instanceof HttpConnection http
                        && !http.getParser().isStart()
                        && http.getParser().inHeaderState()
                        && System.nanoTime() - http.getParser().getBeginNanoTime() > limit.toNanos()) {
                    end.close();
                }
            }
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
