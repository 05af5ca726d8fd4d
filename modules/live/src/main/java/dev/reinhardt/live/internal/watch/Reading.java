package dev.reinhardt.live.internal.watch;

import dev.reinhardt.core.errors.ConfigurationException;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.db.internal.changes.Observation;
import dev.reinhardt.db.policy.Viewer;
import dev.reinhardt.db.policy.Viewers;
import dev.reinhardt.i18n.Localization;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A block of reads, with the viewer and the language that it was watched in. */
public record Reading<T>(
        Supplier<? extends T> block, Optional<Viewer> viewer, boolean unrestricted, Optional<Localization> language)
        implements Job<Supplier<T>> {
    public static <T> Reading<T> here(Supplier<? extends T> block) {
        return new Reading<>(block, Viewers.find(Viewer.class), Viewers.isUnrestricted(), Localization.find());
    }

    /** The outcome gives the result, or throws what the block threw. */
    @Override
    public Outcome<Supplier<T>> run(Observation observation, boolean repeat) {
        try {
            T result = Viewers.<T, RuntimeException>within(
                    () -> viewer,
                    unrestricted,
                    () -> observation.<T, RuntimeException>refusingWrites(() ->
                            language.isPresent() ? language.get().<T, RuntimeException>call(block::get) : block.get()));
            if (result == null) {
                throw new ConfigurationException("A watched block returned null. Return an Optional instead.");
            }
            if (!repeat) {
                observation.warnIfNothingIsLive();
            }
            return new Outcome<>(() -> result, Snapshot.of(result), Outcome.State.SETTLED);
        } catch (RuntimeException e) {
            int status = e instanceof ReinhardtException known ? known.kind().status() : 500;
            return new Outcome<>(
                    () -> {
                        throw e;
                    },
                    List.of(e.getClass(), String.valueOf(e.getMessage())),
                    Outcome.State.of(status));
        }
    }
}
