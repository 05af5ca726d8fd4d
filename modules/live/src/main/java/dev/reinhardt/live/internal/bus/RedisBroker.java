package dev.reinhardt.live.internal.bus;

import dev.reinhardt.cache.internal.RemoteChannel;
import dev.reinhardt.db.Database;

/** Sends through a channel of Redis, which knows nothing of transactions. */
record RedisBroker(RemoteChannel channel) implements Broker {
    @Override
    public boolean joins(Database db) {
        return false;
    }

    @Override
    public void send(String notice) {
        channel.publish(notice);
    }

    @Override
    public void listen(Listener listener) {
        channel.listen(listener::connected, listener::received);
    }
}
