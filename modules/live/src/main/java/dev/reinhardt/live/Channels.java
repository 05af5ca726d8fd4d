package dev.reinhardt.live;

import dev.reinhardt.core.errors.BadRequestException;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.db.Database;
import dev.reinhardt.live.internal.bus.Bus;
import dev.reinhardt.live.internal.presence.Roster;
import dev.reinhardt.live.internal.web.Streams;

/**
 * Gives the topics through which all processes of a project send each other messages. Inject it. Thread-safe.
 *
 * {@snippet :
 * channels.topic("room." + id, Said.class).publish(new Said("Ada", "Hello"));
 * }
 */
public final class Channels {
    static final int MAX_NAME = 200;

    final Database db;
    final Bus bus;
    final Streams streams;
    final Roster roster;

    Channels(Database db, Bus bus, Streams streams, Roster roster) {
        this.db = db;
        this.bus = bus;
        this.streams = streams;
        this.roster = roster;
    }

    /**
     * A topic needs no declaration, and costs nothing until it is used. Its messages travel as JSON.
     *
     * @param name up to 200 characters. It does not start with {@code #}
     * @throws BadRequestException for any other name, since names are often made from a request
     */
    public <T> Topic<T> topic(String name, Class<T> type) {
        return topic(name, Key.of(type));
    }

    /** The same, for a generic type of message. */
    public <T> Topic<T> topic(String name, Key<T> type) {
        if (requireName("topic", name).startsWith("#")) {
            throw new BadRequestException("The name of a topic cannot start with #.");
        }
        return new Topic<>(this, name, type, null);
    }

    static String requireName(String of, String name) {
        if (name.isEmpty()
                || name.length() > MAX_NAME
                || name.codePoints()
                        .anyMatch(point ->
                                Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE)) {
            throw new BadRequestException(
                    "The name of a %s must have from 1 to %d characters, and no control characters."
                            .formatted(of, MAX_NAME));
        }
        return name;
    }
}
