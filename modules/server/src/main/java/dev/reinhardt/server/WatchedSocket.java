package dev.reinhardt.server;

import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * A socket that stays with its selector while a request is answered. Jetty would take it out and put it back, which is two
 * system calls for each request. Only the selector's thread calls these methods.
 */
final class WatchedSocket extends SocketChannelEndPoint {
    private SelectionKey key;

    /** Whether the key waits for input that Jetty has not asked for. */
    private boolean unasked;

    /** Whether such input has come. It stays ready until it is read, so to watch on would be to spin. */
    private boolean early;

    WatchedSocket(SocketChannel channel, ManagedSelector selector, SelectionKey key, Scheduler scheduler) {
        super(channel, selector, key, scheduler);
        this.key = key;
    }

    @Override
    public @Nullable Runnable onSelected() {
        if (key.isReadable()) {
            early = unasked;
        }
        return unasked && !key.isWritable() ? null : super.onSelected();
    }

    /** The selector tells the system only of what differs at its next round, so these changes cost nothing if they cancel out. */
    @Override
    public void updateKey() {
        try {
            if (unasked) {
                key.interestOpsAnd(~SelectionKey.OP_READ);
            }
            super.updateKey();
            unasked = !early && (key.interestOpsOr(SelectionKey.OP_READ) & SelectionKey.OP_READ) == 0;
        } catch (CancelledKeyException e) {
            close();
        }
    }

    @Override
    public void replaceKey(SelectionKey key) {
        super.replaceKey(key);
        this.key = key;
    }
}
