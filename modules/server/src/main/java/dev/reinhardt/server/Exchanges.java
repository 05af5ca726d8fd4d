package dev.reinhardt.server;

import static java.util.Objects.requireNonNullElse;

import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.http.Content;
import dev.reinhardt.http.Dispatcher;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.WebSocket;
import dev.reinhardt.server.internal.JettySocket;
import java.io.BufferedOutputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries each of Jetty's requests to the dispatcher, and the response back. */
final class Exchanges extends org.eclipse.jetty.server.Handler.Abstract {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    /** Costs next to nothing, or refusing would be more work for a server that has too much. */
    private static final Response BUSY = Response.text("The server is busy. Try again shortly.\n")
            .withStatus(503)
            .withHeader("Retry-After", "1");

    private final java.util.concurrent.atomic.AtomicInteger working = new java.util.concurrent.atomic.AtomicInteger();
    private final Set<Thread> eventStreams = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;
    private final EncodedHeaders encoded = new EncodedHeaders();
    private final Supplier<Dispatcher> dispatchers;
    private final ServerSettings settings;
    private @Nullable ServerWebSocketContainer sockets;

    Exchanges(Supplier<Dispatcher> dispatchers, ServerSettings settings) {
        this.dispatchers = dispatchers;
        this.settings = settings;
    }

    /** Made for the first WebSocket, since most servers never have one. The server starts and stops it. */
    private synchronized ServerWebSocketContainer sockets() {
        if (sockets == null) {
            sockets = ServerWebSocketContainer.ensure(getServer());
            sockets.setIdleTimeout(settings.idleTimeout());
            sockets.setMaxTextMessageSize(settings.maxMessage().bytes());
            sockets.setMaxBinaryMessageSize(settings.maxMessage().bytes());
        }
        return sockets;
    }

    @Override
    public boolean handle(org.eclipse.jetty.server.Request in, org.eclipse.jetty.server.Response out, Callback done) {
        // Jetty asks only while no read or write waits for the client. The silence is then the handler's, and no fault.
        in.addIdleTimeoutListener(_ -> false);
        var exchange = new Exchange(in, out, done, request(in));
        if (in.getHeaders().contains(HttpHeader.UPGRADE, "websocket")) {
            // Jetty switches protocols only after this method has returned, and the conversation outlives that.
            Thread.ofVirtual().name("websocket").start(exchange);
        } else {
            exchange.run();
        }
        return true;
    }

    /** These never end by themselves, so they would hold up every stop. Their clients reconnect. */
    void endEventStreams() {
        stopping = true;
        eventStreams.forEach(Thread::interrupt);
    }

    private Request request(org.eclipse.jetty.server.Request in) {
        var uri = in.getHttpURI();
        var connection = in.getConnectionMetaData();
        var builder = Request.builder(in.getMethod(), requireNonNullElse(uri.getPathQuery(), ""))
                .protocol(connection.getProtocol())
                .secure(connection.isSecure())
                .from(((InetSocketAddress) connection.getRemoteSocketAddress()).getAddress())
                .body(() -> new PacedBody(org.eclipse.jetty.io.Content.Source.asInputStream(in), settings));
        if (!in.getHeaders().contains(HttpHeader.HOST) && uri.getAuthority() != null) {
            builder.header("Host", uri.getAuthority());
        }
        for (var field : in.getHeaders()) {
            builder.header(field.getName(), requireNonNullElse(field.getValue(), ""));
        }
        return builder.build();
    }

    private final class Exchange implements Runnable {
        private final org.eclipse.jetty.server.Request in;
        private final org.eclipse.jetty.server.Response out;
        private final Callback done;
        private final Request request;
        private final Dispatcher dispatcher = dispatchers.get();
        private boolean admitted;

        Exchange(
                org.eclipse.jetty.server.Request in,
                org.eclipse.jetty.server.Response out,
                Callback done,
                Request request) {
            this.in = in;
            this.out = out;
            this.done = done;
            this.request = request;
        }

        @Override
        public void run() {
            try {
                admitted = working.incrementAndGet() <= settings.maxRequests()
                        || request.path().equals("/healthz");
                if (admitted) {
                    dispatcher.serve(request, response -> {
                        leave();
                        return send(response);
                    });
                } else {
                    working.decrementAndGet();
                    send(BUSY);
                }
            } catch (Throwable e) {
                LOG.error("{} could not be answered", request, e);
                done.failed(e);
            } finally {
                leave();
                // Jetty may give this thread another request.
                Thread.interrupted();
                org.slf4j.MDC.clear();
            }
        }

        private void leave() {
            if (admitted) {
                admitted = false;
                working.decrementAndGet();
            }
        }

        private Response send(Response response) {
            out.setStatus(response.status());
            response.headers().forEach((name, value) -> out.getHeaders().add(encoded.of(name, value)));
            if (response.status() >= 200 && response.status() != 204 && response.status() != 304) {
                response.content()
                        .length()
                        .ifPresent(length -> out.getHeaders().put(HttpHeader.CONTENT_LENGTH, length));
            }
            switch (response.content()) {
                case Content.Bytes content -> finish(response, ByteBuffer.wrap(content.bytes()));
                case Content.Streamed content -> stream(response, content);
                case Content.Upgrade upgrade -> converse(upgrade.conversation());
            }
            return response;
        }

        private void finish(Response response, ByteBuffer bytes) {
            if (response.status() == 304) {
                // A last write of nothing would have Jetty add "Content-Length: 0", which is false of a 304.
                out.write(false, bytes, Callback.from(() -> out.write(true, null, done), done::failed));
            } else {
                out.write(true, bytes, done);
            }
        }

        private void stream(Response response, Content.Streamed content) {
            var body = new ClientStream(out);
            boolean endless = response.header("Content-Type").orElse("").startsWith("text/event-stream");
            try {
                if (endless && eventStreams.add(Thread.currentThread()) && stopping) {
                    Thread.currentThread().interrupt();
                }
                var buffered = new BufferedOutputStream(body);
                boolean beats = endless
                        && content.length().isEmpty()
                        && response.header("Content-Encoding").isEmpty();
                try (var _ = beats ? new Heartbeat(settings, body::probe) : null) {
                    content.writeTo(buffered);
                    buffered.flush();
                } finally {
                    body.endProbes();
                }
                finish(response, ByteBuffer.allocate(0));
            } catch (Exception e) {
                var failure = body.clientLeft() || (endless && stopping) ? null : dispatcher.error(request, e);
                if (failure == null || out.isCommitted() || !(failure.content() instanceof Content.Bytes)) {
                    done.failed(new org.eclipse.jetty.io.EofException(
                            e)); // Cut off, so that the client cannot take it for whole.
                } else {
                    out.reset();
                    send(failure);
                }
            } finally {
                eventStreams.remove(Thread.currentThread());
            }
        }

        private void converse(WebSocket.Conversation conversation) {
            var socket = new JettySocket();
            if (!sockets().upgrade((_, _, _) -> socket, in, out, done)) {
                out.reset();
                send(dispatcher.error(
                        request, new BadRequestException("This is not a WebSocket handshake of version 13.")));
                return;
            }
            var thread = Thread.currentThread();
            // Only a wait on a queue, latch or lock has a blocker. Work on a last message, in the database too, may
            // finish.
            BooleanSupplier isForgotten =
                    () -> socket.isAbandoned(Heartbeat.period(settings)) && LockSupport.getBlocker(thread) != null;
            try (var _ = new Heartbeat(settings, () -> {
                socket.beat();
                return !isForgotten.getAsBoolean();
            })) {
                if (socket.awaitOpen(settings.headerTimeout())) {
                    conversation.run(socket);
                }
                socket.close(1000, "");
            } catch (Exception e) {
                if (socket.isOpen()) {
                    dispatcher.error(request, e);
                }
                socket.close(1011, "");
            }
        }
    }
}
