package dev.reinhardt.server;

import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeoutException;

/** A request's body, which times out when it arrives below the least rate. Time that the handler takes does not count. */
final class PacedBody extends InputStream {
    private final InputStream in;
    private final ServerSettings settings;
    private long received;
    private long waitedNanos;

    PacedBody(InputStream in, ServerSettings settings) {
        this.in = in;
        this.settings = settings;
    }

    @Override
    public int read() throws IOException {
        var one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        long start = System.nanoTime();
        int count;
        try {
            count = in.read(bytes, offset, length);
        } catch (IOException e) {
            throw e.getCause() instanceof TimeoutException ? new SocketTimeoutException("idle") : e;
        } catch (RuntimeException e) {
            throw new IOException(e); // Jetty reports a malformed chunk unchecked.
        }
        waitedNanos += System.nanoTime() - start;
        received += Math.max(count, 0);
        double lateSeconds = (waitedNanos - settings.headerTimeout().toNanos()) / 1e9;
        if (count > 0 && received < lateSeconds * settings.minRate().bytes()) {
            throw new SocketTimeoutException("below server.min_rate");
        }
        return count;
    }
}
