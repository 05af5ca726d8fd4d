package dev.reinhardt.core.signals;

/** The link between a signal and a receiver or interceptor. Closing it, once or again, disconnects them. */
@FunctionalInterface
public interface Subscription extends AutoCloseable {
    @Override
    void close();
}
