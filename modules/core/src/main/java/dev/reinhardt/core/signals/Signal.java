package dev.reinhardt.core.signals;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.Internal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Delivers events of one type to its receivers. Thread-safe; a receiver may connect or disconnect during a send. */
public final class Signal<T> {
    /** Receivers that send to each other in a circle are stopped at this depth, before the stack overflows. */
    private static final int MAX_DEPTH = 64;

    private static final int MAX_PENDING = 10_000;
    private static final ScopedValue<Integer> DEPTH = ScopedValue.newInstance();
    private static final Logger LOG = LoggerFactory.getLogger(Signal.class);

    private final String name;
    private final List<Interceptor<? super T>> interceptors = new CopyOnWriteArrayList<>();
    private final Semaphore pending = new Semaphore(MAX_PENDING);
    private final LongAdder sends = new LongAdder();
    private final LongAdder deliveries = new LongAdder();
    private final LongAdder failures = new LongAdder();
    private final LongAdder totalNanos = new LongAdder();
    private final LongAccumulator longestNanos = new LongAccumulator(Math::max, 0);
    private volatile List<Link<T>> links = List.of();

    /** Has an identity of its own, so that one receiver can be connected twice. */
    private static final class Link<T> {
        final Receiver<T> receiver;

        Link(Receiver<T> receiver) {
            this.receiver = receiver;
        }
    }

    private Signal(String name) {
        this.name = name;
    }

    public static <T> Signal<T> create(String name) {
        return new Signal<>(name);
    }

    public String name() {
        return name;
    }

    public Subscription connect(Consumer<? super T> receiver) {
        return connect(Receiver.<T>of(receiver));
    }

    public Subscription connect(Receiver<T> receiver) {
        var link = new Link<>(receiver);
        change(list -> list.add(link));
        return () -> change(list -> list.remove(link));
    }

    /** Adds an interceptor. The first added is outermost. */
    public Subscription intercept(Interceptor<? super T> interceptor) {
        interceptors.add(interceptor);
        return () -> interceptors.remove(interceptor);
    }

    /** Runs the receivers on this thread. The first that throws ends the send, and the caller gets its exception. */
    public void send(T event) {
        send(null, event);
    }

    /** As {@link #send(Object)}, and also to the receivers that listen to this sender alone. */
    public void send(@Nullable Object sender, T event) {
        dispatch(sender, event, null);
    }

    /** Runs every receiver on this thread, whichever of them throw, and returns the failures. */
    public List<ReceiverFailure> sendRobust(T event) {
        return sendRobust(null, event);
    }

    public List<ReceiverFailure> sendRobust(@Nullable Object sender, T event) {
        var failed = new ArrayList<ReceiverFailure>();
        dispatch(sender, event, failed);
        return failed;
    }

    /**
     * Runs every receiver on a new virtual thread, outside the caller's transaction, and logs the failures. While
     * 10,000 events are pending, the caller runs the receivers itself. An event is lost if the process ends first.
     */
    public void sendAsync(T event) {
        sendAsync(null, event);
    }

    public void sendAsync(@Nullable Object sender, T event) {
        if (!pending.tryAcquire()) {
            sendAndLog(sender, event);
            return;
        }
        Thread.ofVirtual()
                .inheritInheritableThreadLocals(false)
                .name("signal-" + name)
                .start(() -> {
                    try {
                        sendAndLog(sender, event);
                    } finally {
                        pending.release();
                    }
                });
    }

    /** Runs every receiver on this thread and logs the failures: for a sender that must go on regardless. */
    @Internal
    public void sendAndLog(@Nullable Object sender, T event) {
        for (var failure : sendRobust(sender, event)) {
            LOG.error("The receiver {} of {} failed", failure.receiver(), name, failure.error());
        }
    }

    /** A signal that sends what the function makes of each event of this one, for as long as this one lives. */
    public <R> Signal<R> map(Function<? super T, ? extends R> function) {
        var mapped = Signal.<R>create(name + ".map");
        connect(Receiver.<T>withSender(mapped.name, (sender, event) -> mapped.send(sender, function.apply(event))));
        return mapped;
    }

    /** A signal that sends the events of this one that pass the test. */
    public Signal<T> filter(Predicate<? super T> test) {
        var filtered = Signal.<T>create(name + ".filter");
        connect(Receiver.<T>withSender(filtered.name, (sender, event) -> {
            if (test.test(event)) {
                filtered.send(sender, event);
            }
        }));
        return filtered;
    }

    /** A signal that sends the events of both. */
    public Signal<T> merge(Signal<? extends T> other) {
        var merged = Signal.<T>create(name + "+" + other.name);
        chain(merged);
        other.chain(merged);
        return merged;
    }

    /** Passes each event, with its sender, on to another signal. */
    public Subscription chain(Signal<? super T> next) {
        return connect(Receiver.<T>withSender(next.name, (sender, event) -> next.send(sender, event)));
    }

    /** Whether a send would reach anyone: a sender can skip building a costly event. */
    public boolean hasReceivers() {
        return !links.isEmpty() || !interceptors.isEmpty();
    }

    public SignalStats stats() {
        return new SignalStats(
                sends.sum(),
                deliveries.sum(),
                failures.sum(),
                Duration.ofNanos(totalNanos.sum()),
                Duration.ofNanos(longestNanos.get()));
    }

    private synchronized void change(Consumer<List<Link<T>>> edit) {
        var copy = new ArrayList<>(links);
        edit.accept(copy);
        copy.sort(Comparator.<Link<T>>comparingInt(link -> link.receiver.rank()).reversed());
        links = List.copyOf(copy);
    }

    private void dispatch(@Nullable Object sender, T event, @Nullable List<ReceiverFailure> failed) {
        sends.increment();
        if (!hasReceivers()) {
            return;
        }
        int depth = DEPTH.orElse(0) + 1;
        if (depth > MAX_DEPTH) {
            throw new ConfigurationException(
                    "The signal %s was sent from %d nested receivers. Break the circle of receivers that send to each other."
                            .formatted(name, MAX_DEPTH));
        }
        Runnable all = () -> {
            for (var link : links) {
                if (link.receiver.listensTo(sender)) {
                    deliver(link.receiver, sender, event, failed);
                }
            }
        };
        ScopedValue.where(DEPTH, depth).run(wrap(all, (interceptor, next) -> interceptor.aroundSend(event, next)));
    }

    private void deliver(
            Receiver<T> receiver, @Nullable Object sender, T event, @Nullable List<ReceiverFailure> failed) {
        long start = System.nanoTime();
        try {
            wrap(
                            () -> receiver.receive(sender, event),
                            (interceptor, next) -> interceptor.aroundReceiver(event, receiver.name(), next))
                    .run();
        } catch (RuntimeException e) {
            failures.increment();
            if (failed == null) {
                throw e;
            }
            failed.add(new ReceiverFailure(receiver.name(), e));
        } finally {
            long nanos = System.nanoTime() - start;
            deliveries.increment();
            totalNanos.add(nanos);
            longestNanos.accumulate(nanos);
        }
    }

    private Runnable wrap(Runnable work, BiConsumer<Interceptor<? super T>, Runnable> around) {
        var wrapped = work;
        for (var interceptor : List.copyOf(interceptors).reversed()) {
            var next = wrapped;
            wrapped = () -> around.accept(interceptor, next);
        }
        return wrapped;
    }
}
