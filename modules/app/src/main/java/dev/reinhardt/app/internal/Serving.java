package dev.reinhardt.app.internal;

import dev.reinhardt.http.Dispatcher;

/** What a server answers with, for as long as it runs. */
public interface Serving extends AutoCloseable {
    Dispatcher dispatcher();

    @Override
    void close();
}
