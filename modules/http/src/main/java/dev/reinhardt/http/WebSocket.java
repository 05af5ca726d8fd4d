package dev.reinhardt.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/** An open WebSocket. One thread receives; any may send. It closes when its {@link Conversation} returns. */
public interface WebSocket {
    /** What a server does with one socket, as blocking code on the request's thread. */
    @FunctionalInterface
    interface Conversation {
        void run(WebSocket socket) throws Exception;
    }

    /** One whole message. */
    final class Message {
        private final byte[] bytes;
        private final boolean text;

        public Message(byte[] bytes, boolean text) {
            this.bytes = bytes;
            this.text = text;
        }

        public boolean isText() {
            return text;
        }

        public String text() {
            return new String(bytes, UTF_8);
        }

        public byte[] bytes() {
            return bytes;
        }
    }

    /** Waits for the next message, and gives nothing once the socket has closed. At most one is read ahead. */
    Optional<Message> receive() throws InterruptedException;

    /** The messages until the socket closes, for a {@code for} loop. */
    default Iterable<Message> messages() {
        return () -> Stream.generate(() -> {
                    try {
                        return receive();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                        return Optional.<Message>empty();
                    }
                })
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
    }

    /** Waits until the message has been written. */
    void send(String text) throws IOException;

    void send(byte[] bytes) throws IOException;

    /** From now on the server pings the client, so that a quiet socket stays open, and one whose client is gone closes. Keep receiving, or its answers are not read. */
    default void keepAlive() {}

    void close(int code, String reason);
}
