package dev.reinhardt.middleware.observe;

import dev.reinhardt.http.Request;
import java.util.Set;

/** What of a request can label a span or a metric: values from a small, fixed set. */
final class Labels {
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    private Labels() {}

    static String method(Request request) {
        return METHODS.contains(request.method()) ? request.method() : "OTHER";
    }
}
