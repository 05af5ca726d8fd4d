package dev.reinhardt.core.internal;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * What the layers know of the unit of work on this thread, so that they need not know each other: the database
 * reports its statements here, and the debug page, the tracer and the timeout read or cancel them.
 */
public final class Activity {
    /** Told of each statement. It returns what to run when the statement has ended. */
    @FunctionalInterface
    public interface Observer {
        Consumer<Optional<Throwable>> statement(String sql, String engine, Runnable cancel);
    }

    private static final ScopedValue<Observer> OBSERVER = ScopedValue.newInstance();

    private Activity() {}

    /** Runs the work with one more observer. */
    public static <T, X extends Throwable> T observed(Observer observer, ScopedValue.CallableOp<T, X> work) throws X {
        return ScopedValue.where(OBSERVER, OBSERVER.isBound() ? both(OBSERVER.get(), observer) : observer)
                .call(work);
    }

    /** Reports a statement that is about to run. The caller passes its failure, if any, to the result. */
    public static Consumer<Optional<Throwable>> statement(String sql, String engine, Runnable cancel) {
        return OBSERVER.isBound() ? OBSERVER.get().statement(sql, engine, cancel) : _ -> {};
    }

    private static Observer both(Observer outer, Observer inner) {
        return (sql, engine, cancel) ->
                inner.statement(sql, engine, cancel).andThen(outer.statement(sql, engine, cancel));
    }
}
