package dev.reinhardt.tests.live;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.live.Feed;
import dev.reinhardt.live.LiveQueries;
import dev.reinhardt.testkit.TestApp;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/** Keeps the latest result of a live query, and counts its runs. */
final class Follower implements AutoCloseable {
    final AtomicInteger runs = new AtomicInteger();

    private final Supplier<Object> truth;
    private final Feed<Object> feed;
    private Object latest;

    /** With 0 for the kitchen, no policy applies. */
    Follower(TestApp app, long kitchen, Function<Database, Object> reads) {
        this.truth = () -> as(kitchen, () -> reads.apply(app.db()));
        this.feed = as(
                kitchen,
                () -> app.get(LiveQueries.class).watch(() -> {
                    runs.incrementAndGet();
                    return reads.apply(app.db());
                }));
    }

    static <T> T as(long kitchen, Database.Work<T, RuntimeException> work) {
        return kitchen == 0 ? Viewers.unrestricted(work) : Viewers.as(new Restaurant.Cook(kitchen), work);
    }

    void reachesTheTruth(String after) throws InterruptedException {
        var wanted = truth.get();
        while (!wanted.equals(latest)) {
            latest = feed.next(Duration.ofSeconds(40))
                    .orElseThrow(
                            () -> new AssertionError("After %s it has %s, not %s".formatted(after, latest, wanted)));
        }
    }

    @Override
    public void close() {
        feed.close();
    }
}
