package dev.reinhardt.live.internal.watch;

import dev.reinhardt.core.signals.Subscription;
import java.util.function.BooleanSupplier;

/** A follower's hold on a live query. Thread-safe. */
public interface Following extends Subscription {
    /** Gives a test of whether the follower has been told of all that the changes known by now mean for it. */
    BooleanSupplier caughtUp();
}
