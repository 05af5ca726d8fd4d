package dev.reinhardt.core.signals;

/** Runs around a signal's work. Each method goes on by running {@code next}, and skips that work by not doing so. */
public interface Interceptor<T> {
    /** Around the delivery of one event to all its receivers. */
    default void aroundSend(T event, Runnable next) {
        next.run();
    }

    /** Around the delivery of one event to one receiver. */
    default void aroundReceiver(T event, String receiver, Runnable next) {
        next.run();
    }
}
