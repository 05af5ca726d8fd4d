package dev.reinhardt.live.internal.web;

import dev.reinhardt.core.signals.Subscription;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.internal.Replay;
import dev.reinhardt.live.internal.bus.Topics;
import dev.reinhardt.live.internal.watch.Following;
import dev.reinhardt.live.internal.watch.Mailbox;
import dev.reinhardt.middleware.session.Session;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;

/** One open stream: what it follows, and what waits to be sent. Its own thread uses it and closes it. Any thread may end it. */
final class Visit<T> implements AutoCloseable {
    private static final long LONGEST_PAUSE_MILLIS = 250;

    final Mailbox<T> mailbox = new Mailbox<>();

    private final Streams streams;
    private final Request request;
    private final Deque<Subscription> held = new ArrayDeque<>(4);

    /** It ends with the visitor's session, so that the browser comes back as whoever it is then. */
    Visit(Streams streams, Request request) {
        this.streams = streams;
        this.request = request;
        Session.find(request)
                .flatMap(Session::identity)
                .ifPresent(session -> hold(streams.topics().subscribe(Streams.SESSION + session, new Topics.Reader() {
                    @Override
                    public void message(String json) {
                        mailbox.close();
                    }

                    @Override
                    public void missed() {
                        // The guards run again after a gap, but they cannot tell that a cookie has been given up.
                        if (streams.sessionsAreCookies()) {
                            mailbox.close();
                        }
                    }
                })));
    }

    void hold(Subscription subscription) {
        held.push(subscription);
    }

    /** The sink is told whether an answer is the first. It must not block. */
    Following follow(Replay replay, Rerun.Wanted wanted, BiConsumer<Rerun.Answer, Boolean> sink) {
        var first = new AtomicBoolean(true);
        var subscription = streams.watchers()
                .follow(
                        new Rerun(
                                request.dispatcher(),
                                replay,
                                wanted,
                                streams.settings().maxResult().bytes()),
                        outcome -> sink.accept(outcome.value(), first.getAndSet(false)));
        hold(subscription);
        return subscription;
    }

    /** Follows the stream's own request. */
    Following followOwn(BiConsumer<Rerun.Answer, Boolean> sink) {
        return follow(
                Replay.of(request, request.method(), request.target(), "application/json, */*", ""),
                Rerun.Wanted.STREAM,
                sink);
    }

    /** Waits until the guards have run for the changes that are known now, and says whether the stream is still open. */
    boolean passes(Following guards) throws InterruptedException {
        var caughtUp = guards.caughtUp();
        for (long pause = 1;
                !caughtUp.getAsBoolean() && !mailbox.isClosed();
                pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS)) {
            Thread.sleep(pause);
        }
        return !mailbox.isClosed();
    }

    @Override
    public void close() {
        mailbox.close();
        held.forEach(Subscription::close);
    }
}
