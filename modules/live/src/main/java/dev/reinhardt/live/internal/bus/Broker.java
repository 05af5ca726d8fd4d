package dev.reinhardt.live.internal.bus;

import dev.reinhardt.db.Database;

/** Carries text to every process that listens, the sender included. Thread-safe. */
interface Broker {
    /** Hears from a broker, on one thread. */
    interface Listener {
        /** From now on nothing is missed. What was sent before may have been. */
        void connected();

        void received(String notice);
    }

    /** Whether {@link #send} joins this database's transaction, so that the notice goes out just when that commits. */
    boolean joins(Database db);

    void send(String notice);

    /** Blocks for as long as its connection lasts, or until an interrupt. */
    void listen(Listener listener) throws Exception;
}
