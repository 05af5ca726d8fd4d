package dev.reinhardt.live.internal.bus;

import dev.reinhardt.core.signals.Subscription;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Hands each message to this process's subscribers of its topic. Thread-safe. */
public final class Topics implements Bus.Receiver {
    /** Neither method may block. */
    public interface Reader {
        void message(String json);

        void missed();
    }

    private final Bus bus;
    private final Quota quota;
    private final Map<String, Set<Reader>> readers = new ConcurrentHashMap<>();

    public Topics(Bus bus, int most) {
        this.bus = bus;
        this.quota = new Quota(most, "subscriptions");
    }

    /** The caller closes the result. */
    public Subscription subscribe(String topic, Reader reader) {
        bus.listen();
        quota.take();
        readers.compute(topic, (_, found) -> {
            var all = found == null ? ConcurrentHashMap.<Reader>newKeySet() : found;
            all.add(reader);
            return all;
        });
        return () -> readers.computeIfPresent(topic, (_, all) -> {
            if (all.remove(reader)) {
                quota.giveBack();
            }
            return all.isEmpty() ? null : all;
        });
    }

    @Override
    public void message(String topic, String json) {
        readers.getOrDefault(topic, Set.of()).forEach(reader -> reader.message(json));
    }

    @Override
    public void missed() {
        readers.values().forEach(all -> all.forEach(Reader::missed));
    }
}
