package dev.reinhardt.live.internal.bus;

import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import java.util.concurrent.Semaphore;

/** Holds something to {@code live.max_watchers}. Thread-safe. */
public final class Quota {
    private final Semaphore free;
    private final String refusal;

    public Quota(int most, String things) {
        this.free = new Semaphore(most);
        this.refusal =
                "This process has %d %s already. Try again later, or raise live.max_watchers.".formatted(most, things);
    }

    public void take() {
        if (!free.tryAcquire()) {
            throw new ReinhardtException(ErrorKind.UNAVAILABLE, refusal);
        }
    }

    public void requireRoom(int more) {
        if (free.availablePermits() < more) {
            throw new ReinhardtException(ErrorKind.UNAVAILABLE, refusal);
        }
    }

    public void giveBack() {
        free.release();
    }
}
