package dev.reinhardt.live.internal.bus;

import dev.reinhardt.db.Database;
import dev.reinhardt.db.QuerySet;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Appends notices to a table, which each process polls. */
final class TableBroker implements Broker {
    /** How many notices the table keeps. A reader that is further behind is told that it has missed some. */
    static final int KEPT = 10_000;

    private static final int BATCH = 500;
    private static final String HEAD = "notices";

    private final Database db;
    private final Duration interval;
    private final Semaphore sent = new Semaphore(0);

    TableBroker(Database db, Duration interval) {
        this.db = db;
        this.interval = interval;
    }

    @Override
    public boolean joins(Database other) {
        return db.equals(other);
    }

    @Override
    public void send(String notice) {
        db.atomically(() -> {
            while (head().update(LogHeads.LATEST.set(LogHeads.LATEST.plus(1L))) == 0) {
                open();
            }
            long number = head().get().latest();
            LogLines.objects(db).create(new LogLine(number, notice));
            trim(number);
            db.afterCommit(() -> sent.release(sent.availablePermits() == 0 ? 1 : 0));
            return true;
        });
    }

    /** Makes the head, if it is missing. It starts past what a table may hold from an earlier head. */
    void open() {
        if (head().find().isEmpty()) {
            LogHeads.objects(db)
                    .getOrCreate(new LogHead(
                            HEAD,
                            LogLines.objects(db)
                                    .select(LogLines.SERIAL_NUMBER.max().orElse(0L))
                                    .get()));
        }
    }

    void trim(long number) {
        if (number % BATCH == 0) {
            LogLines.objects(db)
                    .filter(LogLines.SERIAL_NUMBER.lte(number - KEPT))
                    .delete();
        }
    }

    @Override
    public void listen(Listener listener) throws InterruptedException {
        long read = latest();
        listener.connected();
        while (true) {
            var _ = sent.tryAcquire(interval.toNanos(), TimeUnit.NANOSECONDS);
            long latest = latest();
            while (read != latest) {
                var lines = LogLines.objects(db)
                        .filter(LogLines.SERIAL_NUMBER.gt(read), LogLines.SERIAL_NUMBER.lte(latest))
                        .orderBy(LogLines.SERIAL_NUMBER.asc())
                        .limit(BATCH)
                        .list();
                if (lines.isEmpty() || lines.getFirst().serialNumber() != read + 1) {
                    read = latest; // They have been trimmed, or the database was restored.
                    listener.connected();
                } else {
                    lines.forEach(line -> listener.received(line.content()));
                    read = lines.getLast().serialNumber();
                }
            }
        }
    }

    private long latest() {
        return LogHeads.objects(db).find(HEAD).map(LogHead::latest).orElse(0L);
    }

    private QuerySet<LogHead> head() {
        return LogHeads.objects(db).filter(LogHeads.NAME.eq(HEAD));
    }
}
