package dev.reinhardt.pages;

import java.util.LinkedHashSet;
import java.util.Set;

/** Something that watchers read. A change first alarms all that lies downstream, and each then asks what really changed. */
final class Source {
    final Set<Watcher> readers = new LinkedHashSet<>();
    int version;

    /** Brings a memo up to date. */
    Runnable refresh = () -> {};

    void track() {
        var reader = Scheduler.get().reader;
        if (reader != null && !reader.scope.ended) {
            readers.add(reader);
            reader.read.putIfAbsent(this, version);
        }
    }

    void alarm() {
        for (var reader : readers) {
            reader.alarm();
        }
    }
}
