package dev.reinhardt.server;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.eclipse.jetty.server.Response;

/** Writes to a client and waits. Closing it ends nothing: a body is whole only if its producer returns. */
final class ClientStream extends OutputStream {
    private final Response response;
    private boolean left;

    ClientStream(Response response) {
        this.response = response;
    }

    boolean clientLeft() {
        return left;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            org.eclipse.jetty.io.Content.Sink.write(response, false, ByteBuffer.wrap(bytes, offset, length));
        } catch (IOException e) {
            left = true;
            throw e;
        }
    }

    @Override
    public void flush() throws IOException {
        if (!response.isCommitted()) {
            write(new byte[0], 0, 0);
        }
    }
}
