package dev.reinhardt.live.internal.watch;

import java.util.function.BooleanSupplier;
import dev.reinhardt.core.signals.Subscription;
/** A follower's hold on a live query. Thread-safe. */
public interface Following extends Subscription {
    /** Gives a test of whether the follower has been told of all that the changes known by now mean for it. */
    BooleanSupplier caughtUp();
}
