package dev.reinhardt.cache.internal;

import java.util.function.Consumer;

/** A channel of Redis that all processes of a project share. Thread-safe. */
public interface RemoteChannel {
    void publish(String message);

    /** Blocks for as long as a connection of its own lasts. {@code ready} runs once no message can be missed. */
    void listen(Runnable ready, Consumer<String> messages);
}
