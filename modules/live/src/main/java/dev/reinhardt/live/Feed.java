package dev.reinhardt.live;

import dev.reinhardt.core.signals.Subscription;
import dev.reinhardt.live.internal.watch.Mailbox;
import java.time.Duration;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The messages of a topic, or the results of a live query, as they come. One thread reads it. Whoever opens it closes it, which any thread may do.
 *
 * {@snippet :
 * try (var totals = live.watch(() -> Invoices.objects(db).count())) {
 *     for (long total : totals) {
 *         System.out.println(total);
 *     }
 * }
 * }
 */
public final class Feed<T> implements Iterable<T>, AutoCloseable {
    private final Mailbox<Supplier<T>> mailbox;
    private final Subscription source;

    Feed(Mailbox<Supplier<T>> mailbox, Subscription source) {
        this.mailbox = mailbox;
        this.source = source;
    }

    /** Waits for the next item, and gives nothing once the feed is closed. If a watched block has failed, this throws its exception, and the feed goes on. */
    public Optional<T> next() throws InterruptedException {
        return mailbox.take().map(Supplier::get);
    }

    /** As {@link #next()}, but it also gives nothing when the time is up. */
    public Optional<T> next(Duration limit) throws InterruptedException {
        return mailbox.take(limit).map(Supplier::get);
    }

    /** For a {@code for} loop, which ends when the feed is closed or the thread is interrupted. */
    @Override
    public Iterator<T> iterator() {
        return Stream.generate(this::nextUnlessInterrupted)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
    }

    private Optional<T> nextUnlessInterrupted() {
        try {
            return next();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        source.close();
        mailbox.close();
    }
}
