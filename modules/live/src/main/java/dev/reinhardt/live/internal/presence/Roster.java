package dev.reinhardt.live.internal.presence;

import dev.reinhardt.core.Tokens;
import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.internal.OutageLog;
import dev.reinhardt.core.signals.Subscription;
import dev.reinhardt.db.Database;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.live.internal.bus.Quota;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Keeps the database's list of this process's members true, and removes the members of processes that have fallen silent. It uses the system's
 * clock, since a test's would make processes look dead. Thread-safe.
 */
public final class Roster implements AutoCloseable {
    private record Place(String topic, String name) {}

    private final Database db;
    private final Duration timeout;
    private final Quota quota;
    private final String id = Tokens.random(16);
    private final OutageLog outage = new OutageLog("live", "keep the list of who is present");

    /** How often each place is held. */
    private final Map<Place, Integer> wanted = new ConcurrentHashMap<>();

    private final Set<Place> unsettled = ConcurrentHashMap.newKeySet();
    private final ReentrantLock writing = new ReentrantLock();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicBoolean started = new AtomicBoolean();
    private boolean registered;
    private Instant seen = Instant.EPOCH;

    public Roster(Database db, Duration timeout, int most) {
        this.db = db;
        this.timeout = timeout;
        this.quota = new Quota(most, "members of topics");
    }

    /** The caller closes the result. */
    public Subscription join(String topic, String name) {
        if (db.inTransaction()) {
            throw new ConfigurationException(
                    "Presence is not part of a transaction. Join the topic outside db.transaction.");
        }
        Observation.requireWritable(null);
        quota.take();
        start();
        var place = new Place(topic, name);
        change(place, 1);
        var left = new AtomicBoolean();
        return () -> {
            if (left.compareAndSet(false, true)) {
                quota.giveBack();
                change(place, -1);
            }
        };
    }

    /** As a live query, it runs again when a dead process's seats are deleted. */
    public List<String> members(String topic) {
        start();
        return Seats.objects(db)
                .filter(Seats.TOPIC.eq(topic), Seats.HOST.matches(Hosts.SEEN.gt(oldest())))
                .select(Seats.NAME)
                .distinct()
                .orderBy(Seats.NAME.asc())
                .list();
    }

    /** In steps, so that the live queries of one round have the same statement. */
    private Instant oldest() {
        long step = timeout.toMillis() / 10;
        return Instant.ofEpochMilli(System.currentTimeMillis() / step * step).minus(timeout);
    }

    /** If the write fails, or cannot be made here, the next beat makes it. A stream's thread has often been interrupted. */
    private void change(Place place, int by) {
        wanted.merge(place, by, (held, more) -> held + more == 0 ? null : held + more);
        unsettled.add(place);
        boolean interrupted = Thread.interrupted();
        if (!db.inTransaction()) {
            outage.attempt(() -> write(false));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void start() {
        if (started.compareAndSet(false, true)) {
            Thread.ofVirtual()
                    .name("live-presence")
                    .inheritInheritableThreadLocals(false)
                    .start(this::beat);
        }
    }

    private void beat() {
        try {
            while (!closed.await(timeout.toMillis() / 5, TimeUnit.MILLISECONDS)) {
                outage.attempt(() -> {
                    write(true);
                    var dead = Hosts.objects(db).filter(Hosts.SEEN.lte(oldest()));
                    if (dead.exists()) {
                        dead.delete();
                    }
                });
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whoever has the lock writes the changes of all who wait for it. */
    private void write(boolean beating) {
        var places = new HashSet<Place>();
        writing.lock();
        try {
            places.addAll(unsettled);
            unsettled.removeAll(places);
            if (closed.getCount() > 0 && (!places.isEmpty() || (beating && registered))) {
                db.transaction(() -> store(places));
            }
        } catch (RuntimeException e) {
            unsettled.addAll(places);
            throw e;
        } finally {
            writing.unlock();
        }
    }

    private void store(Set<Place> places) {
        var now = Instant.ofEpochMilli(System.currentTimeMillis());
        if (Hosts.objects(db).filter(Hosts.ID.eq(id)).update(Hosts.SEEN.set(now)) == 0) {
            // It is new, or was taken for dead.
            Hosts.objects(db).create(new Host(id, now));
            places.addAll(wanted.keySet());
        } else if (!seen.isAfter(oldest())) {
            places.addAll(wanted.keySet()); // Lists have left them out meanwhile, and must hear that they are back.
        }
        registered = true;
        db.afterCommit(() -> seen = now);
        var host = Hosts.MODEL.refTo(id);
        for (var place : places) {
            Seats.objects(db)
                    .filter(Seats.HOST.eq(host), Seats.TOPIC.eq(place.topic), Seats.NAME.eq(place.name))
                    .delete();
        }
        Seats.objects(db)
                .createAll(places.stream()
                        .filter(wanted::containsKey)
                        .map(place -> new Seat(0, host, place.topic, place.name))
                        .toList());
    }

    @Override
    public void close() {
        closed.countDown();
        writing.lock();
        try {
            if (registered) {
                outage.attempt(() -> Hosts.objects(db).filter(Hosts.ID.eq(id)).delete());
            }
        } finally {
            writing.unlock();
        }
    }
}
