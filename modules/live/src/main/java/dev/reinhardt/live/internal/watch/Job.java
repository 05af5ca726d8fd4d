package dev.reinhardt.live.internal.watch;

import dev.reinhardt.db.internal.changes.Observation;

/** A live query. Equal ones share their runs. It reports a failure in its outcome, and does not throw. */
public interface Job<T> {
    /** {@code repeat} is false for the run that a new follower starts with. */
    Outcome<T> run(Observation observation, boolean repeat);
}
