package dev.reinhardt.live.internal.bus;

import dev.reinhardt.cache.internal.RemoteChannel;
import dev.reinhardt.core.internal.Subscriber;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.internal.changes.Footprint;
import dev.reinhardt.settings.Engine;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** This process's end of the broker. It starts to listen when somebody first needs it to. Thread-safe. */
public final class Bus implements AutoCloseable {
    /** Takes the news, on the listener's thread. It must not block. */
    public interface Receiver {
        default void message(String topic, String json) {}

        default void changed(Footprint written) {}

        default void changedAnything() {}

        /** Any message or change may have been lost. */
        void missed();
    }

    private static final Duration FIRST_CONNECTION = Duration.ofSeconds(5);

    private final Broker broker;
    private final Courier courier;
    private final List<Receiver> receivers = new CopyOnWriteArrayList<>();
    private final CountDownLatch tried = new CountDownLatch(1);
    private @Nullable Subscriber subscriber;
    private boolean closed;

    private Bus(Broker broker) {
        this.broker = broker;
        this.courier = new Courier(broker);
    }

    public static Bus on(Database db, Duration pollInterval) {
        var table = new TableBroker(db, pollInterval);
        return new Bus(db.engine() == Engine.POSTGRESQL ? new PostgresBroker(db, table) : table);
    }

    public static Bus on(RemoteChannel redis) {
        return new Bus(new RedisBroker(redis));
    }

    public void add(Receiver receiver) {
        receivers.add(receiver);
    }

    /** Sends it when the database's transaction commits, or now if none is open. */
    public void publish(Database db, String topic, String json) {
        var notice = Notices.message(topic, json);
        if (db.inTransaction()) {
            db.executor().transactions().beforeCommit(() -> send(db, notice));
        } else {
            send(db, notice);
        }
    }

    /** For the last step of a transaction. */
    public void announce(Database db, Footprint written) {
        if (!written.tables().isEmpty()) {
            send(db, Notices.changes(written));
        }
    }

    private void send(Database db, String notice) {
        if (broker.joins(db)) {
            broker.send(notice);
        } else {
            db.afterCommit(() -> courier.add(notice));
        }
    }

    /** Once this returns, the receivers hear of all that is sent, or are told that they have missed something. */
    public void listen() {
        if (tried.getCount() == 0) {
            return;
        }
        start();
        try {
            var _ = tried.await(FIRST_CONNECTION.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void start() {
        if (subscriber == null && !closed) {
            subscriber = new Subscriber("live", "hear of changes in other processes", () -> {
                try {
                    broker.listen(new Fanout());
                    return true;
                } finally {
                    tried.countDown();
                }
            });
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            if (subscriber != null) {
                subscriber.close();
            }
        }
        courier.close();
    }

    private final class Fanout implements Broker.Listener {
        @Override
        public void connected() {
            receivers.forEach(Receiver::missed);
            tried.countDown();
        }

        @Override
        public void received(String notice) {
            receivers.forEach(Notices.read(notice));
        }
    }
}
