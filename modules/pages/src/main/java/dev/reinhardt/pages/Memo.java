package dev.reinhardt.pages;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out from others. Its readers run again only if it comes out different. */
final class Memo<T extends @Nullable Object> implements Supplier<T> {
    private final Source source = new Source();
    private final Watcher watcher;
    private @Nullable T value;

    Memo(Supplier<T> work) {
        watcher = new Watcher(() -> store(work.get())) {
            @Override
            void alarm() {
                if (!alarmed) {
                    alarmed = true;
                    source.alarm();
                }
            }
        };
        watcher.alarmed = true;
        source.refresh = () -> {
            if (watcher.alarmed) {
                watcher.update();
            }
        };
    }

    private void store(T next) {
        source.version += Objects.equals(value, next) ? 0 : 1;
        value = next;
    }

    @Override
    @SuppressWarnings("NullAway") // After a refresh it is null only where T may be.
    public T get() {
        source.refresh.run();
        source.track();
        return value;
    }
}
