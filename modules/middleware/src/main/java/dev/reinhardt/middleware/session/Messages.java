package dev.reinhardt.middleware.session;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A visitor's messages, which stay until they are taken. The latest hundred are kept. It belongs to its request. */
public final class Messages {
    static final Attribute<Messages> ATTRIBUTE = Attribute.named("messages");

    private static final int MAX_KEPT = 100;

    private final MessagesSettings settings;
    private final Supplier<List<Message>> loader;
    private @Nullable List<Message> waiting;
    private boolean changed;

    Messages(MessagesSettings settings, Supplier<List<Message>> loader) {
        this.settings = settings;
        this.loader = loader;
    }

    /** Those of a request. A handler can also take them as a parameter. */
    public static Messages of(Request request) {
        return request.get(ATTRIBUTE)
                .orElseThrow(() -> new ConfigurationException(
                        "Messages need the MessageStorage middleware. Add it to the router."));
    }

    /** Those of this thread's request, for templates. */
    public static Messages current() {
        return of(Request.current());
    }

    public void debug(String text) {
        add(Message.of(Level.DEBUG, text));
    }

    public void info(String text) {
        add(Message.of(Level.INFO, text));
    }

    public void success(String text) {
        add(Message.of(Level.SUCCESS, text));
    }

    public void warning(String text) {
        add(Message.of(Level.WARNING, text));
    }

    public void error(String text) {
        add(Message.of(Level.ERROR, text));
    }

    public void add(Message message) {
        if (message.level().value() >= settings.minLevel()) {
            changed = waiting().add(message);
            waiting().subList(0, Math.max(0, waiting().size() - MAX_KEPT)).clear();
        }
    }

    /** The messages, which stay. */
    public List<Message> peek() {
        return peek(_ -> true);
    }

    public List<Message> peek(Predicate<Message> filter) {
        return waiting().stream().map(this::renamed).filter(filter).toList();
    }

    /** The messages, which are then gone. */
    public List<Message> take() {
        return take(_ -> true);
    }

    public List<Message> take(Predicate<Message> filter) {
        var taken = peek(filter);
        changed |= waiting().removeIf(message -> filter.test(renamed(message)));
        return taken;
    }

    public void clear() {
        take();
    }

    boolean isChanged() {
        return changed;
    }

    List<Message> waiting() {
        if (waiting == null) {
            waiting = new ArrayList<>(loader.get());
        }
        return waiting;
    }

    private Message renamed(Message message) {
        var level = message.level();
        return new Message(
                new Level(level.value(), settings.tags().getOrDefault(level.tag(), level.tag())),
                message.text(),
                message.extraTags(),
                message.safe());
    }
}
