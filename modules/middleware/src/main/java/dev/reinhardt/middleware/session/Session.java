package dev.reinhardt.middleware.session;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.inject.Key;
import dev.reinhardt.core.internal.Internal;
import dev.reinhardt.http.Attribute;
import dev.reinhardt.http.Request;
import dev.reinhardt.middleware.internal.SessionEnded;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Values that are kept for one visitor, as JSON. It loads when it is first used, and is saved only if it has changed. It belongs to its request. */
public final class Session {
    static final Attribute<Session> ATTRIBUTE = Attribute.named("session");

    private final Request request;
    private final Supplier<Optional<String>> identity;
    private final Supplier<Map<String, JsonNode>> loader;
    private final Set<String> changed = new HashSet<>();
    private @Nullable Map<String, JsonNode> values;
    private boolean renewed;

    Session(Request request, Supplier<Optional<String>> identity, Supplier<Map<String, JsonNode>> loader) {
        this.identity = identity;
        this.request = request;
        this.loader = loader;
    }

    /** The session of a request. A handler can also take it as a parameter. */
    public static Session of(Request request) {
        return find(request)
                .orElseThrow(() ->
                        new ConfigurationException("A session needs the Sessions middleware. Add it to the router."));
    }

    /** Nothing if no {@link Sessions} middleware has run. */
    public static Optional<Session> find(Request request) {
        return request.get(ATTRIBUTE);
    }

    public <T> Optional<T> get(String key, Class<T> type) {
        return get(key, Key.of(type));
    }

    /** A value that no longer fits the type, as after a release, counts as none. */
    public <T> Optional<T> get(String key, Key<T> type) {
        try {
            return Optional.ofNullable(values().get(key))
                    .map(node -> SessionData.JSON.treeToValue(node, SessionData.JSON.constructType(type.type())));
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    public void put(String key, Object value) {
        var node = SessionData.JSON.readTree(SessionData.JSON.writeValueAsBytes(value));
        if (!node.equals(values().put(key, node))) {
            changed.add(key);
        }
    }

    public void remove(String key) {
        if (values().remove(key) != null) {
            changed.add(key);
        }
    }

    public Set<String> keys() {
        return Set.copyOf(values().keySet());
    }

    /** Keeps the values under a new id, so that whoever knew the old one has nothing. Login calls it. */
    public void renewId() {
        values();
        renewed = true;
    }

    /** Ends the session. What is put afterwards starts a new one. */
    public void clear() {
        values().clear();
        renewed = true;
    }

    /** How a {@link SessionEnded} would name the session that the request came with. */
    @Internal
    public Optional<String> identity() {
        return identity.get();
    }

    /** Its values, for a task that goes on with this request. */
    @Internal
    public byte[] snapshot() {
        return SessionData.write(values());
    }

    Map<String, JsonNode> values() {
        if (values == null) {
            request.dependsOn("Cookie");
            values = loader.get();
        }
        return values;
    }

    Set<String> changed() {
        return changed;
    }

    boolean isRenewed() {
        return renewed;
    }
}
