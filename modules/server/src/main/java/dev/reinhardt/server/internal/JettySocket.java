package dev.reinhardt.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.http.WebSocket;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.jspecify.annotations.Nullable;

/** Makes Jetty's callbacks blocking. It asks for one message at a time, so a fast client cannot fill memory. */
public final class JettySocket implements WebSocket, Session.Listener {
    private static final int MAX_UNANSWERED = 4;

    private final BlockingQueue<Optional<Message>> inbox = new LinkedBlockingQueue<>();
    private final CountDownLatch settled = new CountDownLatch(1);

    private final ReentrantLock sending = new ReentrantLock();
    private volatile @Nullable Session session;
    private volatile boolean ended;
    private volatile long endedAt;

    private volatile boolean pinging;
    private final AtomicInteger unanswered = new AtomicInteger();

    /** Whether the conversation knows of the end, from a read, a write or its own closing. */
    private volatile boolean told;

    /** Public because Jetty calls its listeners through method handles. */
    public JettySocket() {}

    public boolean awaitOpen(Duration limit) throws InterruptedException {
        return settled.await(limit.toMillis(), TimeUnit.MILLISECONDS) && session != null;
    }

    public boolean isOpen() {
        var open = session;
        return open != null && open.isOpen();
    }

    /** Whether it closed a while ago, and the conversation has not noticed. One that has noticed may be cleaning up. */
    public boolean isAbandoned(Duration grace) {
        return ended && !told && System.nanoTime() - endedAt >= grace.toNanos();
    }

    @Override
    public Optional<Message> receive() throws InterruptedException {
        var message = next();
        if (message.isEmpty()) {
            told = true;
        }
        return message;
    }

    private Optional<Message> next() throws InterruptedException {
        if (ended) {
            return requireNonNullElse(inbox.poll(), Optional.empty());
        }
        var message = inbox.take();
        if (message.isPresent() && !ended) {
            requireNonNull(session).demand();
        }
        return message;
    }

    @Override
    public void send(String text) throws IOException {
        write(done -> requireNonNull(session).sendText(text, done));
    }

    @Override
    public void send(byte[] bytes) throws IOException {
        write(done -> requireNonNull(session).sendBinary(ByteBuffer.wrap(bytes), done));
    }

    @Override
    public void close(int code, String reason) {
        told = true;
        var open = session;
        if (open != null) {
            open.close(code, reason, Callback.NOOP);
        }
    }

    @Override
    public void keepAlive() {
        pinging = true;
    }

    /** For each beat of the server's heart. */
    public void beat() {
        var open = session;
        if (pinging && open != null && !ended) {
            if (unanswered.incrementAndGet() > MAX_UNANSWERED) {
                open.disconnect();
            } else {
                open.sendPing(ByteBuffer.allocate(0), Callback.NOOP);
            }
        }
    }

    @Override
    public void onWebSocketPong(ByteBuffer payload) {
        unanswered.set(0);
        requireNonNull(session).demand();
    }

    private void write(Consumer<Callback> start) throws IOException {
        sending.lock();
        try {
            Callback.Completable.with(start::accept).get();
        } catch (ExecutionException e) {
            told = true;
            throw new IOException("The WebSocket has closed.", e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            sending.unlock();
        }
    }

    @Override
    public void onWebSocketOpen(Session opened) {
        session = opened;
        opened.demand(); // One message ahead, so that pings and closes are answered while the conversation only sends.
        settled.countDown();
    }

    @Override
    public void onWebSocketText(String text) {
        inbox.add(Optional.of(new Message(text.getBytes(UTF_8), true)));
    }

    @Override
    public void onWebSocketBinary(ByteBuffer payload, Callback done) {
        var bytes = new byte[payload.remaining()];
        payload.get(bytes);
        done.succeed();
        inbox.add(Optional.of(new Message(bytes, false)));
    }

    @Override
    public void onWebSocketError(Throwable cause) {
        end();
    }

    @Override
    public void onWebSocketClose(int code, String reason, Callback done) {
        end();
        done.succeed();
    }

    private void end() {
        endedAt = System.nanoTime();
        ended = true;
        inbox.add(Optional.empty());
        settled.countDown();
    }
}
