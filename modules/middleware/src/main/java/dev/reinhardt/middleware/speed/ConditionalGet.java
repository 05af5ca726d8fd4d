package dev.reinhardt.middleware.speed;

import dev.reinhardt.http.Middleware;
import dev.reinhardt.http.Next;
import dev.reinhardt.http.Request;
import dev.reinhardt.http.Response;

/** Answers 304 or 412 when a request's conditions say so of the response's {@code ETag} or {@code Last-Modified}. */
public final class ConditionalGet implements Middleware {
    private ConditionalGet() {}

    public static ConditionalGet create() {
        return new ConditionalGet();
    }

    @Override
    public boolean shouldContinue(Request request) {
        return request.method().equals("GET") || request.method().equals("HEAD");
    }

    @Override
    public Response process(Request request, Next next) {
        return next.handle(request).conditionalOn(request);
    }
}
