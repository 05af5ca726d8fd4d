package dev.reinhardt.core.inject;

import static java.util.stream.Collectors.joining;

import dev.reinhardt.core.errors.ConfigurationException;
import jakarta.inject.Provider;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes and keeps the objects of a project, or of one request. Objects are made on first use, and closed in the
 * reverse order when the injector is. Thread-safe.
 */
public final class Injector implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Injector.class);

    private final Map<Key<?>, Binding<?>> bindings;
    private final @Nullable Injector parent;
    private final Map<Key<?>, Object> instances = new ConcurrentHashMap<>();
    private final ReentrantLock lock = new ReentrantLock();
    private final Deque<AutoCloseable> toClose = new ArrayDeque<>();
    private final SequencedSet<Key<?>> making = new LinkedHashSet<>();

    private Injector(Map<Key<?>, Binding<?>> bindings, @Nullable Injector parent) {
        this.bindings = bindings;
        this.parent = parent;
    }

    /** Of two bindings for one key, the later wins. */
    public static Injector create(List<? extends Binding<?>> bindings) {
        var byKey = new HashMap<Key<?>, Binding<?>>();
        bindings.forEach(binding -> byKey.put(binding.key(), binding));
        return new Injector(byKey, null);
    }

    /** An injector for one request, which also hands out the given object. The caller closes it. */
    public <T> Injector forRequest(Class<T> type, T request) {
        var child = new Injector(bindings, root());
        child.instances.put(Key.of(type), request);
        return child;
    }

    public <T> T get(Class<T> type) {
        return get(Key.of(type));
    }

    /**
     * The object for a key.
     *
     * @throws ConfigurationException if nothing is bound to it, or it needs a request and this is not one
     */
    @SuppressWarnings("unchecked") // Each object is stored under its own key.
    public <T> T get(Key<T> key) {
        var known = instances.get(key);
        if (known != null) {
            return (T) known;
        }
        if (key.type().equals(Injector.class)) {
            return (T) this;
        }
        var binding = binding(key);
        if (binding.lifetime() == Lifetime.FRESH) {
            return fresh(key);
        }
        if (binding.lifetime() == Lifetime.SHARED && parent != null) {
            return parent.get(key);
        }
        lock.lock();
        try {
            known = instances.get(key);
            if (known == null) {
                known = fresh(key);
                instances.put(key, known);
            }
            return (T) known;
        } finally {
            lock.unlock();
        }
    }

    /** A new object for the key, whatever its lifetime. It is closed with this injector. */
    public <T> T fresh(Key<T> key) {
        var binding = binding(key);
        lock.lock();
        try {
            T made = make(binding);
            // A provider that returns its parameter, to bind an interface, must not get that object closed twice.
            if (binding.owned() && made instanceof AutoCloseable closeable && !knows(made) && !root().knows(made)) {
                toClose.push(closeable);
            }
            return made;
        } finally {
            lock.unlock();
        }
    }

    /** Gets the object when it is called. Whoever calls it for a {@link Lifetime#FRESH} binding closes the result. */
    public <T> Provider<T> provider(Key<T> key) {
        if (!bindings.containsKey(key)) {
            var given = get(key); // The request, or this injector.
            return () -> given;
        }
        var binding = binding(key);
        return binding.lifetime() == Lifetime.FRESH ? () -> binding.create(this) : () -> get(key);
    }

    public boolean has(Key<?> key) {
        return bindings.containsKey(key);
    }

    /** Closes every object that this injector made, newest first. A failure is logged, and the rest still close. */
    @Override
    public void close() {
        lock.lock();
        try {
            while (!toClose.isEmpty()) {
                var closeable = toClose.pop();
                try {
                    closeable.close();
                } catch (Exception e) {
                    LOG.error("Could not close {}", closeable.getClass().getName(), e);
                }
            }
        } finally {
            lock.unlock();
        }
    }

    private <T> T make(Binding<T> binding) {
        var key = binding.key();
        if (binding.lifetime() == Lifetime.REQUEST && parent == null) {
            throw new ConfigurationException(
                    "%s exists only within a request: %s. Take it as a handler's parameter instead."
                            .formatted(key, path(key)));
        }
        if (!making.add(key)) {
            throw new ConfigurationException(
                    "These need each other: %s. Inject a Provider to break the cycle.".formatted(path(key)));
        }
        try {
            return binding.create(this);
        } finally {
            making.remove(key);
        }
    }

    private String path(Key<?> last) {
        return Stream.concat(making.stream(), Stream.of(last))
                .map(Key::toString)
                .collect(joining(" -> "));
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean knows(Object made) {
        return instances.values().stream().anyMatch(known -> known == made);
    }

    private Injector root() {
        return parent == null ? this : parent;
    }

    @SuppressWarnings("unchecked") // Each binding is stored under its own key.
    private <T> Binding<T> binding(Key<T> key) {
        var binding = bindings.get(key);
        if (binding == null) {
            throw new ConfigurationException(
                    "Nothing provides %s. Give it an @Inject constructor, or write a @Provides method for it."
                            .formatted(key));
        }
        return (Binding<T>) binding;
    }
}
