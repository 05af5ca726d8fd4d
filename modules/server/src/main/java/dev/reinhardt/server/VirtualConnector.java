package dev.reinhardt.server;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SelectorManager;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.Scheduler;
import org.eclipse.jetty.util.thread.VirtualThreadPool;

/**
 * Watches its sockets on virtual threads. The one that finds a request ready answers it, so no request waits for the system
 * to switch threads.
 */
final class VirtualConnector extends ServerConnector {
    private static final long TURN_NANOS = Duration.ofMillis(5).toNanos();
    private static final long GAP_NANOS = 50_000;

    VirtualConnector(org.eclipse.jetty.server.Server jetty, ConnectionFactory... protocols) {
        super(jetty, protocols);
    }

    /** The threads that its server must have. */
    static VirtualThreadPool threads() {
        var threads = new VirtualThreadPool(0);
        threads.setVirtualThreadsExecutor(Executors.newThreadPerTaskExecutor(
                Thread.ofVirtual().inheritInheritableThreadLocals(false).factory()));
        return threads;
    }

    @Override
    protected SocketChannelEndPoint newEndPoint(SocketChannel channel, ManagedSelector selector, SelectionKey key) {
        var socket = new WatchedSocket(channel, selector, key, getScheduler());
        socket.setIdleTimeout(getIdleTimeout());
        return socket;
    }

    @Override
    protected SelectorManager newSelectorManager(Executor executor, Scheduler scheduler, int selectors) {
        return new ServerConnectorManager(executor, scheduler, selectors) {
            @Override
            protected ManagedSelector newSelector(int id) {
                return new TakingTurns(this, id);
            }
        };
    }

    /**
     * Under full load a selector never blocks, and would keep its carrier from the threads that a database's reply or a timer
     * has woken. So after each turn it leaves them a gap.
     */
    private static final class TakingTurns extends ManagedSelector {
        private long lastGap = System.nanoTime();

        TakingTurns(SelectorManager manager, int id) {
            super(manager, id);
        }

        @Override
        protected int select(Selector selector) throws IOException {
            if (System.nanoTime() - lastGap > TURN_NANOS) {
                LockSupport.parkNanos(GAP_NANOS);
                lastGap = System.nanoTime();
            }
            return super.select(selector);
        }
    }
}
