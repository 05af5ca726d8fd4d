package dev.reinhardt.middleware.resilience;

import dev.reinhardt.core.errors.ErrorKind;
import dev.reinhardt.core.errors.ReinhardtException;
import dev.reinhardt.core.internal.Deadline;
import dev.reinhardt.core.internal.Durations;
import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;
import dev.reinhardt.http.internal.Replay;
import java.time.Duration;

/** Answers 504 for a handler that runs too long. It is interrupted, its SQL is cancelled, and its transaction rolls back. */
public final class Timeout implements Middleware {
    private final Duration limit;

    private Timeout(Duration limit) {
        this.limit = limit;
    }

    /** The limit covers the handler, and not the sending of a stream that it returns. */
    public static Timeout after(Duration limit) {
        return new Timeout(limit);
    }

    @Override
    public boolean shouldContinue(Request request) {
        return Replay.sessionOfTask(request).isEmpty();
    }

    @Override
    public Response process(Request request, Next next) {
        var deadline = new Deadline();
        var response = deadline.run(limit, () -> next.handle(request));
        // A handler that finished all the same has done its work, and the client should hear so.
        return deadline.hasPassed() && response.error().isPresent()
                ? request.dispatcher().error(request, tooLong())
                : response;
    }

    private ReinhardtException tooLong() {
        return new ReinhardtException(
                ErrorKind.TIMEOUT, "The handler took longer than " + Durations.format(limit) + ".");
    }
}
