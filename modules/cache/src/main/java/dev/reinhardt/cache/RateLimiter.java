package dev.reinhardt.cache;

import dev.reinhardt.cache.internal.KeyLocks;
import dev.reinhardt.core.errors.ThrottledException;
import dev.reinhardt.core.internal.Digests;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;

/** Admits no more than a rate for each key, among all the processes that share its store. Thread-safe. */
public final class RateLimiter {
    /** How uses are counted. */
    public enum Algorithm {
        /** No stretch of one period holds more than the count. */
        SLIDING_WINDOW,
        /** A burst of the whole count, and then uses come back evenly over the period. */
        TOKEN_BUCKET
    }

    /** The answer to one attempt. {@code retryAfter} is zero if it was allowed. */
    public record Decision(boolean allowed, int remaining, Duration retryAfter) {
        /** Throws a {@link ThrottledException} if it was refused. */
        public void require() {
            if (!allowed) {
                throw new ThrottledException(retryAfter);
            }
        }
    }

    /** A window is kept in this many slices, so its size does not grow with the count. */
    private static final int SLICES = 60;

    private static final Duration MAX_WAIT = Duration.ofSeconds(1);

    private final Store store;
    private final Rate rate;
    private final Algorithm algorithm;
    private final Clock clock;
    /** Only so that the threads of one process do not fail each other's swaps. */
    private final KeyLocks turns = new KeyLocks();

    private RateLimiter(Store store, Rate rate, Algorithm algorithm, Clock clock) {
        this.store = store;
        this.rate = rate;
        this.algorithm = algorithm;
        this.clock = clock;
    }

    public static RateLimiter create(Store store, Rate rate, Algorithm algorithm, Clock clock) {
        return new RateLimiter(store, rate, algorithm, clock);
    }

    public Rate rate() {
        return rate;
    }

    /** Counts one use, if one is left. A refused attempt is not counted. */
    public Decision acquire(String key) {
        return decide(key, true);
    }

    /** What {@link #acquire} would say now, without counting a use. */
    public Decision peek(String key) {
        return decide(key, false);
    }

    private Decision decide(String key, boolean counts) {
        var name = name(key);
        return turns.with(name, MAX_WAIT, () -> {
            while (true) {
                var state = store.get(name).orElse(null);
                var next = ByteBuffer.allocate((SLICES + 2) * 2 * Long.BYTES);
                var current = ByteBuffer.wrap(state == null ? new byte[0] : state);
                long now = ChronoUnit.MICROS.between(Instant.EPOCH, clock.instant());
                var decision =
                        algorithm == Algorithm.TOKEN_BUCKET ? bucket(current, next, now) : window(current, next, now);
                if (!decision.allowed
                        || !counts
                        || store.swap(name, state, Arrays.copyOf(next.array(), next.position()), rate.period())) {
                    return decision;
                }
            }
        });
    }

    /** Forgets a key's uses. */
    public void reset(String key) {
        store.delete(name(key));
    }

    /** A long key is hashed, because a client may choose it. */
    private String name(String key) {
        return algorithm + ":" + rate + ":" + (key.length() > 64 ? Digests.hex(key) : key);
    }

    /** The state is the moment at which the bucket will be full again. */
    private Decision bucket(ByteBuffer current, ByteBuffer next, long now) {
        long interval = Math.max(1, micros() / rate.count());
        long full = Math.max(now, current.hasRemaining() ? current.getLong() : now) + interval;
        long spare = interval * rate.count() - (full - now);
        next.putLong(full);
        return spare < 0 ? refused(-spare) : new Decision(true, (int) (spare / interval), Duration.ZERO);
    }

    /** The state is, for each slice, the moment of its last use and the number of its uses. A slice ages from that last use. */
    private Decision window(ByteBuffer current, ByteBuffer next, long now) {
        long slice = Math.ceilDiv(micros(), SLICES);
        long used = 0;
        long inThisSlice = 1;
        long latest = now;
        long oldest = Long.MAX_VALUE;
        while (current.hasRemaining()) {
            long at = current.getLong();
            long count = current.getLong();
            if (at + micros() > now) {
                used += count;
                oldest = Math.min(oldest, at);
                // Another process's clock may be a little ahead.
                if (at / slice >= now / slice) {
                    inThisSlice += count;
                    latest = Math.max(latest, at);
                } else {
                    next.putLong(at).putLong(count);
                }
            }
        }
        next.putLong(latest).putLong(inThisSlice);
        return used >= rate.count()
                ? refused(oldest + micros() - now)
                : new Decision(true, (int) (rate.count() - used - 1), Duration.ZERO);
    }

    private long micros() {
        return rate.period().toNanos() / 1000;
    }

    private static Decision refused(long waitMicros) {
        return new Decision(false, 0, Duration.of(waitMicros, ChronoUnit.MICROS));
    }
}
