package dev.reinhardt.http;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Runs around handlers. One instance serves all requests at once, so it must be thread-safe. */
@FunctionalInterface
public interface Middleware {
    /** Answers the request, usually by calling {@code next}. Returning without doing so stops the chain. */
    Response process(Request request, Next next) throws Exception;

    /** Whether to run for this request. If not, the chain goes on without this one middleware. */
    default boolean shouldContinue(Request request) {
        return true;
    }

    /** This middleware, for the requests that pass the test. */
    default Middleware when(Predicate<Request> test) {
        return (request, next) ->
                test.test(request) && shouldContinue(request) ? process(request, next) : next.handle(request);
    }

    /** Runs the action before the rest of the chain. It refuses a request by throwing. */
    static Middleware before(Consumer<Request> action) {
        return (request, next) -> {
            action.accept(request);
            return next.handle(request);
        };
    }

    /** Passes every response, errors included, through the function. */
    static Middleware after(BiFunction<Request, Response, Response> function) {
        return (request, next) -> function.apply(request, next.handle(request));
    }
}
