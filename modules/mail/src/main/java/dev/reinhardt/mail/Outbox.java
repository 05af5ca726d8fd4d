package dev.reinhardt.mail;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The latest thousand mails that the {@code memory} back end took. Thread-safe. */
public final class Outbox {
    private static final int CAPACITY = 1000;

    private final BlockingQueue<Mail> mails = new LinkedBlockingQueue<>(CAPACITY);

    private Outbox() {}

    public static Outbox create() {
        return new Outbox();
    }

    public List<Mail> all() {
        return List.copyOf(mails);
    }

    /** Removes the oldest, waiting for one that is sent in the background. */
    public Optional<Mail> take(Duration limit) throws InterruptedException {
        return Optional.ofNullable(mails.poll(limit.toMillis(), TimeUnit.MILLISECONDS));
    }

    void add(Mail mail) {
        while (!mails.offer(mail)) {
            mails.poll();
        }
    }
}
