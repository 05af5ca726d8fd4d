package dev.reinhardt.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.signals.Subscription;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.http.Response;
import dev.reinhardt.live.internal.bus.Notices;
import dev.reinhardt.live.internal.bus.Topics;
import dev.reinhardt.live.internal.watch.Mailbox;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;

/** A named stream of messages of one type, which reaches every process. It keeps no history. Get one from {@link Channels}. Immutable. */
public final class Topic<T> {
    private final Channels channels;
    private final String name;
    private final Key<T> type;
    private final @Nullable String member;

    Topic(Channels channels, String name, Key<T> type, @Nullable String member) {
        this.channels = channels;
        this.name = name;
        this.type = type;
        this.member = member;
    }

    public String name() {
        return name;
    }

    /**
     * Sends the message to every subscriber. In a transaction of the default database it is sent at the commit, and never after a rollback.
     *
     * @throws ReinhardtException with the status 413, if its JSON has more than 7,000 bytes
     */
    public void publish(T message) {
        Observation.requireWritable(null);
        var json = Notices.JSON.writeValueAsBytes(requireNonNull(message));
        if (json.length > Notices.MAX_MESSAGE) {
            throw new ReinhardtException(
                    ErrorKind.CONTENT_TOO_LARGE,
                    "A message may have %d bytes as JSON, and this one has %d. Store the data, and send its key."
                            .formatted(Notices.MAX_MESSAGE, json.length));
        }
        channels.bus.publish(channels.db, name, new String(json, UTF_8));
    }

    /** The same topic, for somebody who is among its {@link #members} for as long as their subscription, stream or socket is open. */
    public Topic<T> as(String member) {
        return new Topic<>(channels, name, type, Channels.requireName("member", member));
    }

    /** Who is here now, in any process: each name once, in order. A live query that calls this follows it. */
    public List<String> members() {
        return channels.roster.members(name);
    }

    /** What is published from now on, in order. The caller closes it. */
    public Feed<Delivery<T>> subscribe() {
        var mailbox = new Mailbox<Supplier<Delivery<T>>>();
        Supplier<Delivery<T>> gap = Delivery.Missed::new;
        var messages = channels.streams.topics().subscribe(name, new Topics.Reader() {
            @Override
            public void message(String json) {
                mailbox.add(() -> read(json), channels.streams.settings().buffer(), gap);
            }

            @Override
            public void missed() {
                mailbox.addGap(gap);
            }
        });
        try {
            var presence = join();
            return new Feed<>(mailbox, () -> {
                messages.close();
                presence.close();
            });
        } catch (RuntimeException e) {
            messages.close();
            throw e;
        }
    }

    /**
     * For a GET handler to return: server-sent events, each with a message as JSON. An event of the type {@code missed} says that some may have
     * been lost. The route is run again from time to time, and the stream ends once that no longer leads here. So the handler must only read.
     */
    public Response events() {
        return channels.streams.events(name, this::join);
    }

    /** As {@link #events}, over a WebSocket. {@code received} gets each text that the client sends, and may write and publish. */
    public Response webSocket(Consumer<String> received) {
        return channels.streams.webSocket(name, this::join, received);
    }

    private Subscription join() {
        return member == null ? () -> {} : channels.roster.join(name, member);
    }

    private Delivery<T> read(String json) {
        try {
            T message = Notices.JSON.readValue(json, Notices.JSON.constructType(type.type()));
            return message == null ? new Delivery.Missed<>() : new Delivery.Message<>(message);
        } catch (JacksonException e) {
            LoggerFactory.getLogger(Topic.class)
                    .warn(
                            "A message of the topic {} is not a {}, so its subscriber is told that it missed one.",
                            name,
                            type);
            return new Delivery.Missed<>();
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
