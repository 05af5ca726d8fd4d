package dev.reinhardt.live.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.signals.Subscription;
import dev.reinhardt.http.Content;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.WebSocket;
import dev.reinhardt.live.LiveSettings;
import dev.reinhardt.live.internal.bus.Topics;
import dev.reinhardt.live.internal.watch.Following;
import dev.reinhardt.live.internal.watch.Watchers;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Makes the responses that stay open. Thread-safe. */
public record Streams(Topics topics, Watchers watchers, LiveSettings settings, boolean sessionsAreCookies) {
    /** With a session's identity, the topic that says it has ended. No user's topic starts like this. */
    public static final String SESSION = "#session.";

    /** How long a browser waits before it comes back. */
    private static final Duration RETRY = Duration.ofSeconds(1);

    /** In a topic's mailbox. No message's JSON is empty. */
    private static final String GAP = "";

    /** An event for each result of the block, which runs as a part of this request's handler. */
    public Response results(Supplier<?> reads) {
        var request = requireGet();
        var json = new String(((Content.Bytes) Response.json(reads.get()).content()).bytes(), UTF_8);
        return asRerun(request, json)
                .orElseGet(() -> Response.events(events -> {
                    try (var visit = new Visit<String>(this, request)) {
                        visit.followOwn((answer, _) -> {
                            if (answer.status() == 200) {
                                visit.mailbox.put(this, answer.text());
                            } else {
                                visit.mailbox.close();
                            }
                        });
                        events.retry(RETRY);
                        for (var next = visit.mailbox.take(); next.isPresent(); next = visit.mailbox.take()) {
                            events.send(next.get());
                        }
                    }
                }));
    }

    /** {@code presence} is held while the stream is open. */
    public Response events(String topic, Supplier<Subscription> presence) {
        var request = requireGet();
        return asRerun(request, topic)
                .orElseGet(() -> Response.events(events -> {
                    try (var visit = new Visit<String>(this, request)) {
                        if (request.header("Last-Event-ID").isPresent()) {
                            visit.mailbox.addGap(GAP);
                        }
                        var guards = join(visit, topic, presence);
                        events.retry(RETRY);
                        events.id("joined");
                        for (var next = visit.mailbox.take();
                                next.isPresent() && visit.passes(guards);
                                next = visit.mailbox.take()) {
                            if (next.get().equals(GAP)) {
                                events.send("missed", "{}");
                            } else {
                                events.send(next.get());
                            }
                        }
                    }
                }));
    }

    /** The client's texts go to {@code received}, on the request's thread. */
    public Response webSocket(String topic, Supplier<Subscription> presence, Consumer<String> received) {
        var request = requireGet();
        return asRerun(request, topic)
                .orElseGet(() -> Response.webSocket(request, socket -> {
                    try (var visit = new Visit<String>(this, request)) {
                        socket.keepAlive();
                        var guards = join(visit, topic, presence);
                        Thread.ofVirtual()
                                .name("live-socket")
                                .inheritInheritableThreadLocals(false)
                                .start(() -> forward(visit, guards, socket));
                        for (var message : socket.messages()) {
                            if (!visit.passes(guards)) {
                                break;
                            }
                            received.accept(message.text());
                        }
                        socket.close(visit.mailbox.isClosed() ? 1008 : 1000, "");
                    }
                }));
    }

    private static void forward(Visit<String> visit, Following guards, WebSocket socket) {
        var mailbox = visit.mailbox;
        try {
            socket.send("{\"type\":\"joined\"}");
            for (var next = mailbox.take(); next.isPresent() && visit.passes(guards); next = mailbox.take()) {
                socket.send(
                        next.get().equals(GAP)
                                ? "{\"type\":\"missed\"}"
                                : "{\"type\":\"message\",\"data\":" + next.get() + "}");
            }
            socket.close(1008, "");
        } catch (IOException | InterruptedException e) {
            socket.close(1011, "");
        }
    }

    /** The stream lasts for as long as its request would still lead to this topic. */
    private Following join(Visit<String> visit, String topic, Supplier<Subscription> presence) {
        visit.hold(topics.subscribe(topic, new Topics.Reader() {
            @Override
            public void message(String json) {
                visit.mailbox.add(json, settings.buffer(), GAP);
            }

            @Override
            public void missed() {
                visit.mailbox.addGap(GAP);
            }
        }));
        var guards = visit.followOwn((answer, _) -> {
            if (answer.status() != 200 || !answer.text().equals(topic)) {
                visit.mailbox.close();
            }
        });
        visit.hold(presence.get());
        return guards;
    }

    private Request requireGet() {
        var request = Request.current();
        if (!request.isSafe()) {
            throw new ConfigurationException(
                    "The route of a live stream is run again to check its guards, so it must be a GET.");
        }
        if (Rerun.Run.of(request).isEmpty()) {
            watchers.requireRoom(1);
        }
        return request;
    }

    private static Optional<Response> asRerun(Request request, String text) {
        return Rerun.Run.of(request).map(run -> {
            run.streamed = text;
            return Response.noContent();
        });
    }
}
