package dev.reinhardt.http;

import dev.reinhardt.core.errors.ConfigurationException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalLong;

/** The body of a response. */
public sealed interface Content {
    /** No bytes. */
    Content EMPTY = new Bytes(new byte[0]);

    /** Writes a body piece by piece. A write waits while the client is behind, and throws once it has left. */
    @FunctionalInterface
    interface Producer {
        void writeTo(OutputStream out) throws Exception;
    }

    /** The number of bytes, if it is known before they are written. */
    OptionalLong length();

    void writeTo(OutputStream out) throws Exception;

    /** Bytes in memory, which nobody may change. */
    final class Bytes implements Content {
        private final byte[] bytes;

        public Bytes(byte[] bytes) {
            this.bytes = bytes;
        }

        public byte[] bytes() {
            return bytes;
        }

        @Override
        public OptionalLong length() {
            return OptionalLong.of(bytes.length);
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            out.write(bytes);
        }
    }

    /** Bytes that are produced while they are sent. */
    record Streamed(OptionalLong length, Producer producer) implements Content {
        @Override
        public void writeTo(OutputStream out) throws Exception {
            producer.writeTo(out);
        }
    }

    /** No bytes: the connection becomes a WebSocket. */
    record Upgrade(WebSocket.Conversation conversation) implements Content {
        @Override
        public OptionalLong length() {
            return OptionalLong.empty();
        }

        @Override
        public void writeTo(OutputStream out) {
            throw new ConfigurationException("A WebSocket needs a real connection. Test it against a running server.");
        }
    }
}
