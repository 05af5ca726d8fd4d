package dev.reinhardt.live;

/** What a subscriber receives: a message, or word that it may have missed some. */
@SuppressWarnings("UnusedTypeParameter")
public sealed interface Delivery<T> {
    /** One message that was published. */
    record Message<T>(T value) implements Delivery<T> {}

    /**
     * Messages may have been lost here: the subscriber fell too far behind, a connection to the broker broke, or a message was not of the
     * topic's type. Read the true state from where it is stored.
     */
    record Missed<T>() implements Delivery<T> {}
}
