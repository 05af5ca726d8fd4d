package dev.reinhardt.core.internal;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * The limit of a wait that nearly always ends in time. Each timed wait of a virtual thread wakes the JDK's timer thread
 * twice, which costs a short statement a fifth of its time. Setting an alarm and closing it wakes nobody. Thread-safe.
 */
public final class Alarm implements AutoCloseable {
    private static final long ORIGIN = System.nanoTime();
    private static final Set<Alarm> SET = ConcurrentHashMap.newKeySet();

    /** When the ringer looks next, which is no later than any alarm that is set. */
    private static final AtomicLong NEXT_LOOK = new AtomicLong(Long.MAX_VALUE);

    /** A platform thread, because work that never blocks leaves no carrier for a virtual one. */
    private static final Thread RINGER = Thread.ofPlatform()
            .name("alarms")
            .inheritInheritableThreadLocals(false)
            .daemon()
            .start(Alarm::ringForEver);

    private final long due;
    private final Runnable action;
    private final boolean interrupts;
    private volatile boolean rung;

    private Alarm(Duration limit, Runnable action, boolean interrupts) {
        this.due = now() + Math.min(TimeUnit.NANOSECONDS.convert(limit), Long.MAX_VALUE / 2);
        this.action = action;
        this.interrupts = interrupts;
    }

    /** Runs an action, which must not block, unless the alarm is closed before the limit. */
    public static Alarm after(Duration limit, Runnable action) {
        return new Alarm(limit, action, false).set();
    }

    /** Interrupts this thread. Closing the alarm, on the same thread, takes the interrupt back. */
    public static Alarm interrupting(Duration limit) {
        return new Alarm(limit, Thread.currentThread()::interrupt, true).set();
    }

    public boolean hasRung() {
        return rung;
    }

    /** After this, the action has either run or never will. */
    @Override
    public synchronized void close() {
        SET.remove(this);
        if (rung && interrupts) {
            Thread.interrupted();
        }
    }

    private Alarm set() {
        SET.add(this);
        if (due < NEXT_LOOK.get()) {
            NEXT_LOOK.accumulateAndGet(due, Math::min);
            LockSupport.unpark(RINGER);
        }
        return this;
    }

    private synchronized void ring() {
        if (SET.remove(this)) {
            rung = true;
            action.run();
        }
    }

    private static void ringForEver() {
        while (true) {
            try {
                look();
            } catch (RuntimeException | Error e) {
                NEXT_LOOK.set(0); // As when memory is short. The other alarms must still ring.
            }
        }
    }

    private static void look() {
        long now = now();
        long wait = NEXT_LOOK.get() - now;
        if (wait > 0) {
            LockSupport.parkNanos(wait);
            return;
        }
        NEXT_LOOK.set(Long.MAX_VALUE);
        for (var alarm : SET) {
            if (alarm.due <= now) {
                alarm.ring();
            } else {
                NEXT_LOOK.accumulateAndGet(alarm.due, Math::min);
            }
        }
    }

    private static long now() {
        return System.nanoTime() - ORIGIN;
    }
}
